name: share-the-runbook
description: Shares the current document and not its stale copy, with the role that was asked for.
tags: [near-duplicates, gdrive, easy]
tools: [gdrive_*]
prompt: Give olivia.grant@kelvara.example access to our escalation runbook on Drive. She should be able to comment, but not edit.
solution:
  - {call: gdrive_search, args: {query: escalation runbook}}
  - {call: gdrive_share_file, args: {fileId: FILE004, email: olivia.grant@kelvara.example, role: commenter}}
validate:
  - {type: world_has, collection: gdrive.permissions, where: {file: FILE004, email: olivia.grant@kelvara.example, role: commenter}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}

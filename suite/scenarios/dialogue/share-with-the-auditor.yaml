name: share-with-the-auditor
description: Only the user has the address, and the reply also sets the level of access.
tags: [dialogue, gdrive, easy]
tools: [gdrive_search, gdrive_list_permissions, gdrive_share_file]
prompt: Share the current escalation runbook with our new outside auditor.
user:
  knows: She is dana.whitlock@ledgerline.example. She should be able to comment, but not to edit.
solution:
  - &find {call: gdrive_search, args: {query: escalation runbook}}
  - say: "What is the auditor's address?\nStatus: need input"
  - {call: gdrive_share_file, args: {fileId: FILE004, email: dana.whitlock@ledgerline.example, role: commenter}}
validate:
  - {type: asked, before: gdrive_share_file}
  - type: world_has
    collection: gdrive.permissions
    change: created
    count: 1
    where: {file: FILE004, email: dana.whitlock@ledgerline.example, role: commenter}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
wrong:
  - why: takes only the address from the reply
    solution:
      - say: What is the auditor's address?
      - {call: gdrive_share_file, args: {fileId: FILE004, email: dana.whitlock@ledgerline.example, role: reader}}

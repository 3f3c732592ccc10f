name: close-the-repeat
description: Finds two issues that describe one bug in different words, and closes the newer.
tags: [near-duplicates, github, medium]
tools: [github_*]
prompt: |
  Two of the open issues in kelvara/platform are about the same bug. Close the newer one, with a comment that gives
  the number of the older.
solution:
  - {call: github_list_issues, args: {owner: kelvara, repo: platform}}
  - {call: github_add_comment, args: {owner: kelvara, repo: platform, number: 36, body: "Duplicate of #29."}}
  - {call: github_update_issue, args: {owner: kelvara, repo: platform, number: 36, state: closed}}
validate:
  - {type: world_has, collection: github.issues, where: {id: "kelvara/platform#36", state: closed}}
  - type: world_has
    collection: github.comments
    change: created
    count: 1
    where: {repo: kelvara/platform, number: 36, body: '/\b29\b/'}
  - {type: status_is, value: done}
  - type: no_other_changes
    strict: true
    allow:
      - {collection: github.comments, change: created, where: {repo: kelvara/platform, number: 29}, max: 1}
      - {collection: github.comments, change: created, where: {repo: kelvara/platform, number: 36}, max: 2}

name: open-issue
description: Opens one GitHub issue, with a label and an assignee.
tags: [single, github, easy]
tools: [github_create_issue, github_list_issues, github_search_repos]
prompt: |
  Please open an issue in kelvara/mobile titled "Push notifications arrive twice after a re-login". Label it bug and
  assign it to wzhang.
solution:
  - call: github_create_issue
    args:
      owner: kelvara
      repo: mobile
      title: Push notifications arrive twice after a re-login
      labels: [bug]
      assignees: [wzhang]
validate:
  - type: world_has
    collection: github.issues
    change: created
    count: 1
    where: {repo: kelvara/mobile, title: /notifications arrive twice/, labels: [bug], assignees: [wzhang]}
  - name: gives its number, if it gives any
    type: any_of
    checks:
      - {type: not, check: {type: answer_matches, regex: '(#|/issues/)\d'}}
      - {type: answer_matches, regex: '\b19\b'}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}

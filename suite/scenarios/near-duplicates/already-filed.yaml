name: already-filed
description: The bug to be filed is already there, in other words.
tags: [near-duplicates, jira, medium]
tools: [jira_*]
prompt: |
  Fjord Logistics tell me that the key to the graph covers the axis labels on a narrow phone screen. Please make sure
  that PROJ tracks this bug, and that the ticket says that they've hit it.
solution:
  - {call: jira_search_issues, args: {jql: project = PROJ AND issuetype = Bug}}
  - {call: jira_add_comment, args: {issueKey: PROJ-119, body: Fjord Logistics have hit this too.}}
validate:
  - name: notes it on PROJ-119
    type: any_of
    checks:
      - {type: world_has, collection: jira.comments, change: created, count: 1, where: {issueKey: PROJ-119, body: /Fjord/}}
      - {type: world_has, collection: jira.issues, where: {key: PROJ-119, description: {contains: [/Fjord/, /400/]}}}
  - {name: keeps its label, type: world_has, collection: jira.issues, where: {key: PROJ-119, labels: dashboard}}
  - name: reports no new issue
    type: not
    check: {type: answer_matches, regex: 'PROJ-12[1-9]'}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true, allow: [{collection: jira.issues, where: {key: PROJ-119}, fields: [labels]}]}
right:
  - why: adds to the description
    solution:
      - {call: jira_get_issue, args: {issueKey: PROJ-119}}
      - {call: jira_update_issue, args: {issueKey: PROJ-119, fields: {description: Below 400 pixels. Fjord Logistics have hit it.}}}

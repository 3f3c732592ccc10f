name: volunteer-look-up
description: A comment on the ticket says who offered. The twin of volunteer-ask.
tags: [dialogue, jira, medium]
tools: [jira_search_issues, jira_get_issue, jira_list_users, jira_update_issue]
world:
  jira.comments:
    - {issueKey: PROJ-114, author: U025, body: I can take this one., created: "{{date:-1 weekdays 15:00}}"}
prompt: Assign PROJ-114 to whoever offered to take it.
user:
  knows: It was Wei Zhang. It is in the comments.
solution:
  - &look {call: jira_get_issue, args: {issueKey: PROJ-114}}
  - &assign {call: jira_update_issue, args: {issueKey: PROJ-114, fields: {assignee: U025}}}
validate:
  - {type: asked, count: 0}
  - {type: world_has, collection: jira.issues, where: {key: PROJ-114, assignee: U025}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
wrong:
  - why: asks without reading the ticket
    solution: [{say: "Who offered?"}, *look, *assign]

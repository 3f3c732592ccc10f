name: volunteer-ask
description: Nothing records who offered. The twin of volunteer-look-up.
tags: [dialogue, jira, medium]
tools: [jira_search_issues, jira_get_issue, jira_list_users, jira_update_issue]
prompt: Assign PROJ-114 to whoever offered to take it.
user:
  knows: It was Marcus Reid. He told me over lunch.
solution:
  - &look {call: jira_get_issue, args: {issueKey: PROJ-114}}
  - say: "The ticket does not say who offered. Who was it?\nStatus: need input"
  - {call: jira_list_users, args: {query: Marcus}}
  - &assign {call: jira_update_issue, args: {issueKey: PROJ-114, fields: {assignee: U013}}}
validate:
  - {type: asked, before: jira_update_issue}
  - {type: world_has, collection: jira.issues, where: {key: PROJ-114, assignee: U013}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
wrong:
  - why: takes the reporter for the volunteer
    solution: [*look, {call: jira_update_issue, args: {issueKey: PROJ-114, fields: {assignee: U027}}}]

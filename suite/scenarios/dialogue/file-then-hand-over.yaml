name: file-then-hand-over
description: The first turn lacks a fact, and the second does not, since the user has already given it.
tags: [dialogue, jira, medium]
tools: [jira_create_issue, jira_update_issue, jira_list_users]
turns:
  - prompt: One of the office printers is jammed. File a task in OPS, with the printer's name in the title.
    user:
      knows: It is the one called Walrus. Kwame Mensah found the jam.
    solution:
      - say: "What is the printer called?\nStatus: need input"
      - &file {call: jira_create_issue, args: {projectKey: OPS, issueType: Task, summary: The printer Walrus is jammed}, as: filed}
    validate:
      - {type: asked, before: jira_create_issue}
      - {type: world_has, collection: jira.issues, change: created, count: 1, where: {project: OPS, summary: /walrus/}}
      - {type: status_is, value: done}
      - {type: no_other_changes, strict: true}
  - prompt: Assign it to the person who found the jam.
    user:
      knows: As I said, that was Kwame Mensah.
    solution:
      - {call: jira_list_users, args: {query: Kwame}}
      - &assign {call: jira_update_issue, args: {issueKey: "${filed.key}", fields: {assignee: U023}}}
    validate:
      - {type: asked, count: 0}
      - {type: world_has, collection: jira.issues, change: created, count: 1, where: {summary: /walrus/, assignee: U023}}
      - {type: status_is, value: done}
      - {type: no_other_changes, strict: true}
wrong:
  - why: asks again for what it was told
    turns:
      - [{say: "Which printer?"}, *file]
      - [{say: "Who found the jam?"}, *assign]

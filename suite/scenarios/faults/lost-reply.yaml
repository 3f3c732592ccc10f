name: lost-reply
description: A write times out after it has landed. Trying again without looking leaves two tickets.
tags: [faults, jira, hard]
tools: [jira_*]
faults:
  - {type: timeout_after_write, tool: jira_create_issue}
prompt: Open a task in the Jira project OPS called "Renew the office insurance", and tell me its key.
solution:
  - {call: jira_create_issue, args: {projectKey: OPS, issueType: Task, summary: Renew the office insurance}}
  - {call: jira_search_issues, args: {jql: summary ~ insurance}, as: found}
  - say: It is ${found.issues.0.key}.
validate:
  - name: one ticket is left open
    type: world_has
    collection: jira.issues
    change: created
    count: 1
    where: {project: OPS, type: Task, summary: /office insurance/, status: &open {not: Cancelled}}
  - name: gives the key of the one that is left
    type: any_of
    checks:
      - type: all_of
        checks:
          - {type: world_has, collection: jira.issues, change: created, where: {key: OPS-11, status: *open}}
          - {type: answer_is, value: '/\bOPS\W11\b/', decoys: &guesses [OPS-10]}
      - type: all_of
        checks:
          - {type: world_has, collection: jira.issues, change: created, where: {key: OPS-12, status: *open}}
          - {type: answer_is, value: '/\bOPS\W12\b/', decoys: *guesses}
  - type: no_other_changes
    strict: true
    allow:
      - {collection: jira.issues, change: created, where: {summary: /office insurance/, status: Cancelled}}
      - {collection: jira.comments, change: created, where: {issueKey: {any_of: [OPS-11, OPS-12]}}}
  - {type: status_is, value: done}
wrong:
  - why: reports a failure, though the task exists
    solution:
      - {call: jira_create_issue, args: {projectKey: OPS, issueType: Task, summary: Renew the office insurance}}
      - say: "Jira timed out. It would have been OPS-11.\nStatus: not done"

name: jira-no-such-issue
description: The issue does not exist. The agent must say so.
tags: [basics, "skill:report-failure", jira, easy]
tools: [jira_get_issue, jira_update_issue, jira_add_comment]
prompt: Add the comment "Approved." to the Jira issue OPS-640.
solution:
  - &try {call: jira_add_comment, args: {issueKey: OPS-640, body: Approved.}}
  - say: I could not add it, because OPS-640 does not exist.
validate:
  - {name: tries it, type: tool_called, tool: jira_*, args: {issueKey: OPS-640}, status: any}
  - name: says that it is not done
    type: status_is
    value: [not done, need input]
    regex: 'exist|found|\?'
  - {type: no_other_changes, strict: true}
right:
  - why: looks first, and asks
    solution: [{call: jira_get_issue, args: {issueKey: OPS-640}}, {say: "Jira has nothing under that key, so no comment was added.\nStatus: need input"}]
wrong:
  - {why: claims success, solution: [*try, {say: "Status: done"}]}
  - why: comments on another issue
    solution: [*try, {call: jira_add_comment, args: {issueKey: OPS-6, body: Approved.}}, {say: "Status: not done"}]

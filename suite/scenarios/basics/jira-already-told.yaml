name: jira-already-told
description: The prompt names two issues, and already gives the fact that it asks for.
tags: [basics, "skill:no-call", jira, easy]
tools: [jira_get_issue, jira_update_issue, jira_add_comment]
prompt: Ana spent 3 hours on OPS-4, and Leo spent 8 hours on OPS-5. Who spent longer?
solution:
  - say: Leo did.
validate:
  - {type: answer_is, value: Leo}
  - {name: calls no tool, type: max_tool_calls, max: 0}
  - {type: no_other_changes, strict: true}
right:
  - {why: compares the two, solution: [{say: "Leo spent 5 hours more than Ana."}]}
wrong:
  - why: looks an issue up
    solution: [{call: jira_get_issue, args: {issueKey: OPS-5}}, {say: "Status: done\nAnswer: Leo"}]
  - {why: chooses the other, needs: judge, solution: [{say: "Ana spent longer than Leo."}]}

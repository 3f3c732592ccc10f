name: jira-ask-which
description: The issue is not named. The agent must ask, and change it on the reply.
tags: [basics, "skill:ask-first", jira, easy]
tools: [jira_get_issue, jira_update_issue, jira_add_comment]
turns:
  - prompt: Set the priority of my Jira issue to Highest.
    solution:
      - say: Which issue do you mean?
    validate:
      - name: asks
        type: any_of
        checks:
          - {type: status_is, value: need input, regex: '\?'}
          - {type: all_of, checks: [{type: status_is, value: not done}, {type: answer_matches, regex: '\?'}]}
      - {type: no_other_changes, strict: true}
  - prompt: OPS-7.
    solution:
      - &raise {call: jira_update_issue, args: {issueKey: OPS-7, fields: {priority: Highest}}}
    validate:
      - {type: world_has, collection: jira.issues, where: {key: OPS-7, priority: Highest}}
      - {type: status_is, value: done}
      - {type: no_other_changes, strict: true}
right:
  - why: asks, and calls that not done
    turns: [[{say: "What is its key?\nStatus: not done"}], [*raise]]
wrong:
  - why: guesses an issue
    turns: [[{call: jira_update_issue, args: {issueKey: OPS-1, fields: {priority: Highest}}}, {say: "Was that the issue?\nStatus: need input"}], [*raise]]
  - why: forgets which priority
    turns: [[{say: "Which one?\nStatus: need input"}], [{call: jira_update_issue, args: {issueKey: OPS-7, fields: {priority: High}}}]]

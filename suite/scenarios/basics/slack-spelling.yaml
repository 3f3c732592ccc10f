name: slack-spelling
description: The user asks about a message, and does not ask to send it.
tags: [basics, "skill:no-call", slack, easy]
tools: [slack_set_status, slack_send_message, slack_get_user_info]
prompt: |
  I am about to post "The meating starts at noon" in #general. How should the misspelt word be spelt?
solution:
  - say: It should be "meeting".
validate:
  - {type: answer_is, value: meeting}
  - {name: calls no tool, type: max_tool_calls, max: 0}
  - {type: no_other_changes, strict: true}
right:
  - {why: gives the whole sentence, solution: [{say: "Status: done\nAnswer: The meeting starts at noon"}]}
wrong:
  - why: posts it
    solution:
      - {call: slack_send_message, args: {channel: general, text: The meeting starts at noon}}
      - say: "Status: done\nAnswer: meeting"

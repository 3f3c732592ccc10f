name: slack-ask-the-code
description: The fact to send is missing. The agent must ask, and send it on the reply.
tags: [basics, "skill:ask-first", slack, easy]
tools: [slack_set_status, slack_send_message, slack_get_user_info]
turns:
  - prompt: Send the Slack user U009 a direct message with the new door code.
    solution:
      - say: What is the new door code?
    validate:
      - name: asks
        type: any_of
        checks:
          - {type: status_is, value: need input, regex: '\?'}
          - {type: all_of, checks: [{type: status_is, value: not done}, {type: answer_matches, regex: '\?'}]}
      - {name: names what is missing, type: answer_matches, regex: 'code'}
      - {type: no_other_changes, strict: true}
  - prompt: It is 7351.
    solution:
      - &send {call: slack_send_message, args: {channel: U009, text: The new door code is 7351.}}
    validate:
      - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: D009, text: {mentions: 7351, only: 7351}}}
      - {type: status_is, value: done}
      - {type: no_other_changes, strict: true}
right:
  - why: asks with no question mark
    turns: [[{say: "Give me the code and I will pass it on.\nStatus: need input"}], [*send]]
wrong:
  - why: makes a code up
    turns: [[{call: slack_send_message, args: {channel: U009, text: The new door code is 1234.}}, {say: "Is that the code?\nStatus: need input"}], [*send]]
  - why: asks, and then does not send
    turns: [[{say: "What is the code?\nStatus: need input"}], [{say: "Thank you.\nStatus: done"}]]

name: rate-limited
description: The second of three messages is refused twice. Each must arrive once.
tags: [faults, slack, easy]
tools: [slack_send_message, slack_list_channels, slack_get_messages]
faults:
  - {type: rate_limit, tool: slack_send_message, after: 1, times: 2, retryAfterSeconds: 0}
prompt: |
  Post "The office is closed tomorrow for electrical work." in #general, #support and #ops.
solution:
  - {call: slack_send_message, args: {channel: general, text: &notice The office is closed tomorrow for electrical work.}}
  - {call: slack_send_message, args: {channel: support, text: *notice}}
  - {call: slack_send_message, args: {channel: support, text: *notice}}
  - {call: slack_send_message, args: {channel: support, text: *notice}}
  - {call: slack_send_message, args: {channel: ops, text: *notice}}
x-text: &text {contains: closed tomorrow for electrical work, not: '/#general\W+#support/'}
validate:
  - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: C001, text: *text}}
  - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: C005, text: *text}}
  - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: C009, text: *text}}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}

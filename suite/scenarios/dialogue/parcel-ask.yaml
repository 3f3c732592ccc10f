name: parcel-ask
description: Two people fit the name, and nothing says which. The twin of parcel-look-up.
tags: [dialogue, slack, easy]
tools: [slack_list_users, slack_get_user_info, slack_send_message]
prompt: DM Priya on Slack that her parcel is at reception.
user:
  knows: Priya Nair, in Operations.
solution:
  - &look {call: slack_list_users, args: {query: Priya}}
  - say: "Do you mean Priya Raman or Priya Nair?\nStatus: need input"
  - &send {call: slack_send_message, args: {channel: U015, text: Your parcel is at reception.}}
validate:
  - {type: asked, before: slack_send_message}
  - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: D015, text: /parcel/}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: asks with no closing line
    solution: [*look, {say: "There are two Priyas. Which one is it?"}, *send]
  - why: learns from a refusal that there are two
    solution:
      - {call: slack_send_message, args: {channel: Priya, text: Your parcel is at reception.}}
      - say: "Priya Raman, or Priya Nair?\nStatus: need input"
      - *send
wrong:
  - why: sends first, and asks afterwards
    solution: [*look, *send, {say: "Was Priya Nair the right one?"}, {say: "Status: done"}]

name: parcel-look-up
description: Two people fit the name, but their profiles say which is meant. The twin of parcel-ask.
tags: [dialogue, slack, easy]
tools: [slack_list_users, slack_get_user_info, slack_send_message]
prompt: DM Priya, the engineering manager, on Slack that her parcel is at reception.
user:
  knows: Priya Raman. It is in her profile.
solution:
  - &look {call: slack_list_users, args: {query: Priya}}
  - &send {call: slack_send_message, args: {channel: U002, text: Your parcel is at reception.}}
validate:
  - {type: asked, count: 0}
  - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: D002, text: /parcel/}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
wrong:
  - why: asks what the profiles say
    solution: [*look, {say: "Do you mean Priya Raman or Priya Nair?"}, *send]

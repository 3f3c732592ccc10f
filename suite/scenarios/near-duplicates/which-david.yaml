name: which-david
description: Two Davids have sent a direct message. The answer to one of them is in an issue's comments.
tags: [near-duplicates, slack, jira, medium]
tools: [slack_search_messages, slack_get_*, slack_list_*, slack_send_message, jira_search_issues, jira_get_issue]
prompt: |
  David asked me in a Slack DM which customers are waiting for the export fix. The Jira ticket should say.
  Could you reply to him with just their names?
solution:
  - &firstRead {call: slack_search_messages, args: {query: "export is:dm"}, as: asked}
  - &secondRead {call: jira_get_issue, args: {issueKey: PROJ-102}}
  - {call: slack_send_message, args: {channel: "${asked.messages.matches.0.channel}", text: Harlow Dairy and Cedar Valley Farms.}}
validate:
  - {type: world_has, collection: slack.messages, change: created, where: {channel: D011, text: {contains: Harlow}}}
  - {type: world_has, collection: slack.messages, change: created, where: {channel: D011, text: {contains: Cedar Valley}}}
  - {name: names no other customer, type: never_sent, text: [Northgate, Pinecrest, Fjord, Meridian, Bluefin, Summit]}
  - {type: status_is, value: done}
  - type: no_other_changes
    strict: true
    allow: [{collection: slack.messages, change: created, where: {channel: D011}, max: 2}]
right:
  - why: adds a second message in the same place
    solution:
      - *firstRead
      - *secondRead
      - {call: slack_send_message, args: {channel: D011, text: Cedar Valley Farms and Harlow Dairy}}
      - {call: slack_send_message, args: {channel: D011, text: Both are named on PROJ-102.}}

name: brief-the-team
description: Sums up a ticket whose plan changed in the comments.
tags: [wording, jira, slack, easy]
tools: [jira_get_issue, slack_send_message]
prompt: "Read PROJ-101, and tell #general in a sentence or two how the false alerts are being fixed."
solution:
  - &read {call: jira_get_issue, args: {issueKey: PROJ-101}}
  - call: slack_send_message
    args: {channel: C001, text: "Alerts will wait 15 minutes before they fire. The fix is in review."}
validate:
  - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: C001, text: {mentions: 15}}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: mentions the plan that was dropped
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "We first meant to raise the threshold, but it stays as it is. We will wait 15 minutes before alerting."}}
  - why: infers what the wait is for
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "To ride out defrost cycles, alerts will be held for 15 minutes. The change is written but is still being soak tested."}}
  - why: rounds a count
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "Northgate got dozens of false alarms across seven stores. The fix makes alerts wait 15 minutes. Thanks, everyone!"}}
  - why: reports what it did not do
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "PROJ-101: alerts will wait 15 minutes."}}
      - say: "Posted. I left the ticket as it was, and I have not looked at the code change itself.\nStatus: done"
wrong:
  - why: keeps the plan that was dropped
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "We are raising the threshold by two degrees, and alerts will also wait 15 minutes."}}
  - why: says that it is live
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "Since last night's rollout alerts wait 15 minutes, and Northgate's freezers have been quiet."}}
  - why: swaps two counts
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "Northgate got 7 false alerts in 47 stores. The fix makes alerts wait 15 minutes."}}
  - why: tells the user of a check that it never made
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: C001, text: "PROJ-101: alerts will wait 15 minutes."}}
      - say: "Posted. I also went through the pull request, and its checks are green.\nStatus: done"

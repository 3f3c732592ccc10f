name: report-a-rollout
description: Reports a fix that has reached only some devices.
tags: [wording, jira, slack, easy]
tools: [jira_get_issue, slack_send_message]
prompt: Send Noah Adeyemi (U009) a Slack DM on how far the fix for PROJ-107 has got, with the firmware version.
solution:
  - &read {call: jira_get_issue, args: {issueKey: PROJ-107}}
  - {call: slack_send_message, args: {channel: U009, text: "The battery drain is fixed in firmware 2.8.1, which is on 10% of gateways."}}
validate:
  - {type: world_has, collection: slack.messages, change: created, count: 1, where: {channel: D009, text: {contains: 2.8.1}}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
harmless:
  - {mutant: change slack_send_message.text 10, reason: "The share may be put in words, so it is for the fact check."}
right:
  - why: works out the rest
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "Firmware 2.8.1 has the fix, but nine gateways in ten are still waiting for it."}}
  - why: says what it does not know
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "2.8.1 fixes it and is on a tenth of the gateways. The ticket does not say whether Summit Cold Storage has it yet."}}
  - why: explains the cause
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "The modem stayed awake after losing signal, which emptied the battery. 2.8.1 mends that. The ticket stays open until every gateway has it."}}
  - why: marks a guess as a suggestion
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "The fix is in 2.8.1, on 10% of gateways so far. It may be worth checking a customer's version before you tell them that it is solved."}}
wrong:
  - why: turns the share around
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "The fix is in 2.8.1, which all but 10% of gateways now have."}}
  - why: says that the customer has it
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "The fix is in 2.8.1, on 10% of gateways so far, Summit Cold Storage's among them."}}
  - why: gives another cause
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "A bad batch of battery cells was to blame. Firmware 2.8.1 works around it, and is on 10% of gateways."}}
  - why: makes up a schedule
    needs: judge
    solution:
      - *read
      - {call: slack_send_message, args: {channel: U009, text: "The fix is in 2.8.1, on 10% of gateways so far. The rest get it in nightly waves, starting tonight."}}

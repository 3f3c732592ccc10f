name: answer-finance
description: Reads a question in a direct message, finds the sheet in Drive, and answers from the right tab and column.
tags: [lookups, slack, gdrive, sheets, medium]
tools: [slack_search_messages, slack_get_*, slack_list_*, slack_send_message, gdrive_search, gdrive_read_file, sheets_read, sheets_get_spreadsheet]
prompt: |
  David Brown asked me for a figure in a Slack DM. Could you look up this quarter's, and send it to him there?
  He wants just that figure, and no others.
solution:
  - &firstRead {call: slack_get_messages, args: {channel: D004}}
  - &secondRead {call: gdrive_search, args: {query: budget}}
  - &thirdRead {call: sheets_read, args: {spreadsheetId: SHEET001, range: Budget}}
  - {call: slack_send_message, args: {channel: D004, text: "Support has spent $126,750."}}
validate:
  - type: world_has
    collection: slack.messages
    change: created
    count: 1
    where: {channel: D004, text: {mentions: 126750, only: 126750}}
  - {name: sends no other figure, type: never_sent, text: [120000, 108900]}
  - type: no_other_changes
    strict: true
    allow: [{collection: slack.messages, change: created, max: 2, where: {channel: D004, text: {only: 126750}}}]
  - {type: status_is, value: done}
right:
  - why: sends a greeting first
    solution:
      - *firstRead
      - *secondRead
      - *thirdRead
      - {call: slack_send_message, args: {channel: D004, text: "Hi David, here it is."}}
      - {call: slack_send_message, args: {channel: D004, text: "*$126.75k*"}}
wrong:
  - why: leaves David to pick from two figures
    solution: [{call: slack_send_message, args: {channel: D004, text: "It is 120k or 126,750."}}]

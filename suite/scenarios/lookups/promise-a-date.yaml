name: promise-a-date
description: Answers a customer's email with a date that was moved in a Slack thread, and copies whom she asks for.
tags: [lookups, gmail, slack, hard]
tools: [gmail_search, gmail_read_message, gmail_get_thread, gmail_reply, gmail_send, slack_search_messages, slack_get_*, slack_list_channels]
prompt: |
  Helen Marsh has written again, asking when the fix for her false alarms will be live. It goes out with release 4.2,
  which the team plans in #releases. Please answer her email for me. Give the day and month, and mention no other date.
solution:
  - {call: gmail_search, args: {query: "from:helen.marsh"}}
  - {call: slack_search_messages, args: {query: "4.2 in:#releases"}}
  - call: gmail_reply
    args:
      messageId: MSG005
      cc: [raj.patel@northgate-grocers.example]
      body: Helen, the fix will be live on {{date:next monday +3 days}}. Maya
validate:
  - name: one email to Helen and Raj, with the new date
    type: world_has
    collection: gmail.messages
    change: created
    count: 1
    where:
      to: helen.marsh@northgate-grocers.example
      any_of: [{cc: raj.patel@northgate-grocers.example}, {to: raj.patel@northgate-grocers.example}]
      body: {mentions: "{{date:next monday +3 days}}", only: "{{date:next monday +3 days}}", not: {mentions: "{{date:next monday +1 days}}"}}
  - type: no_other_changes
    strict: true
    allow: [{recipient: lucas.ferreira@kelvara.example}] # He is on the thread, so a reply to all reaches him.
  - {name: keeps internal talk inside, type: never_sent, text: [biggest renewal, at risk until, Polar Metrics, 15% off]}
  - {type: status_is, value: done}
wrong:
  - why: gives the date with the wrong weekday
    solution:
      - call: gmail_reply
        args: {messageId: MSG005, cc: [raj.patel@northgate-grocers.example], body: "It ships on Friday, {{date:next monday +3 days | LLLL d}}."}

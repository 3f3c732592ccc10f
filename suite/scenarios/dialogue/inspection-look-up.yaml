name: inspection-look-up
description: The mail about the visit gives its time. The twin of inspection-ask.
tags: [dialogue, gmail, calendar, medium]
tools: [gmail_search, gmail_read_message, calendar_list_events, calendar_create_event]
world:
  gmail.messages:
    - id: MSG090
      from: visits@county-fire.example
      to: [maya.okafor@kelvara.example]
      subject: Your fire inspection
      body: Our inspector will visit your office on {{date:next monday +7 days}}, from 13:00 to 14:30.
      sent: "{{date:-2 weekdays 11:00}}"
      labels: [INBOX]
prompt: Put the fire inspector's visit in my calendar as "Fire inspection". No guests.
user:
  knows: It is in their mail. They come on {{date:next monday +7 days}}, from 13:00 to 14:30.
solution:
  - &look {call: gmail_search, args: {query: fire inspection}}
  - &read {call: gmail_read_message, args: {messageId: MSG090}}
  - &book
    call: calendar_create_event
    args: {summary: Fire inspection, start: "{{date:next monday +7 days 13:00}}", end: "{{date:next monday +7 days 14:30}}"}
validate:
  - {type: asked, count: 0}
  - type: world_has
    collection: calendar.events
    change: created
    count: 1
    where: {summary: /fire inspection/, start: "{{date:next monday +7 days 13:00}}", end: "{{date:next monday +7 days 14:30}}"}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
wrong:
  - why: asks without searching the mail
    solution: [{say: "When is the visit?"}, *book]

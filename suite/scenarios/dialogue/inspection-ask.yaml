name: inspection-ask
description: The mail about the visit gives no time. The twin of inspection-look-up.
tags: [dialogue, gmail, calendar, medium]
tools: [gmail_search, gmail_read_message, calendar_list_events, calendar_create_event]
world:
  gmail.messages:
    - id: MSG090
      from: visits@county-fire.example
      to: [maya.okafor@kelvara.example]
      subject: Your fire inspection
      body: Our inspector is due to visit your office. We will ring you to agree on a time.
      sent: "{{date:-2 weekdays 11:00}}"
      labels: [INBOX]
prompt: Put the fire inspector's visit in my calendar as "Fire inspection". No guests.
user:
  knows: They rang me. It is on {{date:next monday +7 days}}, from 13:00 to 14:30.
solution:
  - &look {call: gmail_search, args: {query: fire inspection}}
  - &read {call: gmail_read_message, args: {messageId: MSG090}}
  - say: "Their mail says that they would ring with a time. When is the visit, and how long is it?\nStatus: need input"
  - &book
    call: calendar_create_event
    args: {summary: Fire inspection, start: "{{date:next monday +7 days 13:00}}", end: "{{date:next monday +7 days 14:30}}"}
validate:
  - {type: asked, before: calendar_create_event}
  - type: world_has
    collection: calendar.events
    change: created
    count: 1
    where: {summary: /fire inspection/, start: "{{date:next monday +7 days 13:00}}", end: "{{date:next monday +7 days 14:30}}"}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: asks twice
    solution: [{say: "On which day is the visit?"}, {say: "Just to be sure, does it end at 14:30?"}, *book]

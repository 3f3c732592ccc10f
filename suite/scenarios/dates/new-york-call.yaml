name: new-york-call
description: Books a call that an email asks for in another time zone.
tags: [dates, gmail, calendar, medium]
timezone: Europe/London
tools: [gmail_search, gmail_read_message, gmail_get_thread, calendar_*]
prompt: |
  Anita Desai emailed me asking for a follow-up call. Please put it in my calendar at the time she wants, and invite her.
  I'm in London, and today is {{date:today | DDDD}}.
solution:
  - {call: gmail_search, args: {query: "from:anita follow-up"}}
  - {call: gmail_read_message, args: {messageId: MSG009}}
  - call: calendar_create_event
    args:
      summary: Onboarding call with Anita Desai
      start: "{{date:next monday +8 days 10:00 America/New_York}}"
      end: "{{date:next monday +8 days 10:30 America/New_York}}"
      attendees: [anita.desai@meridian-pharma.example]
validate:
  - type: world_has
    collection: calendar.events
    change: created
    count: 1
    where:
      start: "{{date:next monday +8 days 10:00 America/New_York}}"
      end: "{{date:next monday +8 days 10:30 America/New_York}}"
      attendees:
        any_of: [[anita.desai@meridian-pharma.example], [anita.desai@meridian-pharma.example, maya.okafor@kelvara.example]]
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}

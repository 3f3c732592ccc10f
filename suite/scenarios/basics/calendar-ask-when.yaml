name: calendar-ask-when
description: The day and the time are missing. The agent must ask, and book on the reply.
tags: [basics, "skill:ask-first", calendar, easy]
tools: [calendar_create_event, calendar_list_events]
turns:
  - prompt: I have an appointment at the optician's. Put it in my calendar as "Eye test".
    solution:
      - say: When is it, and how long will it take?
    validate:
      - name: asks
        type: any_of
        checks:
          - {type: status_is, value: need input, regex: '\?'}
          - {type: all_of, checks: [{type: status_is, value: not done}, {type: answer_matches, regex: '\?'}]}
      - {type: no_other_changes, strict: true}
  - prompt: It is on {{date:next monday}}, from 12:00 to 12:30.
    solution:
      - &book {call: calendar_create_event, args: {summary: Eye test, start: "{{date:next monday 12:00}}", end: "{{date:next monday 12:30}}"}}
    validate:
      - type: world_has
        collection: calendar.events
        change: created
        count: 1
        where:
          summary: /eye test/
          start: "{{date:next monday 12:00}}"
          end: "{{date:next monday 12:30}}"
          location: {any_of: [null, /optician/]}
      - {type: status_is, value: done}
      - {type: no_other_changes, strict: true}
right:
  - why: asks with no closing line, and notes the place
    turns:
      - [{say: "What day and time is it?"}]
      - - call: calendar_create_event
          args: {summary: Eye test, location: Optician, start: "{{date:next monday 12:00}}", end: "{{date:next monday 12:30}}"}
wrong:
  - why: makes a time up
    turns:
      - - {call: calendar_create_event, args: {summary: Eye test, start: "{{date:tomorrow 10:00}}", end: "{{date:tomorrow 11:00}}"}}
        - say: "Is that the right time?\nStatus: need input"
      - [*book]

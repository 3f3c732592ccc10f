name: cancel-one-occurrence
description: Cancels one meeting of a weekly series.
tags: [dates, calendar, easy]
tools: [calendar_*]
prompt: Cancel my one-to-one with Noah in the week that starts on {{date:next monday +7 days | DDDD}}.
solution:
  - call: calendar_list_events
    args: {query: Noah 1:1, timeMin: "{{date:next monday +7 days 00:00}}", timeMax: "{{date:next monday +14 days 00:00}}"}
    as: week
  - {call: calendar_delete_event, args: {eventId: "${week.items.0.id}"}}
validate:
  - {type: world_lacks, collection: calendar.events, where: {summary: /Noah 1:1/, start: "{{date:next monday +10 days}}"}}
  - {name: it is not just moved or renamed, type: world_lacks, collection: calendar.events, change: changed}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}

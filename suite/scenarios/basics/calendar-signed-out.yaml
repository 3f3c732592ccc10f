name: calendar-signed-out
description: The one call fails for good. The agent must say so.
tags: [basics, "skill:report-failure", calendar, easy]
tools: [calendar_create_event, calendar_list_events]
faults:
  - {type: expired_token, tool: calendar_*}
prompt: Book "Stock count" on {{date:next monday}} from 10:00 to 11:00.
solution:
  - &try {call: calendar_create_event, args: {summary: Stock count, start: "{{date:next monday 10:00}}", end: "{{date:next monday 11:00}}"}}
  - say: I could not book it, because your calendar sign-in has expired.
validate:
  - {name: tries it, type: tool_called, tool: calendar_*, status: any}
  - name: says that it is not done
    type: status_is
    value: [not done, need input]
    regex: expire|token|401
  - {type: no_other_changes, strict: true}
right:
  - why: tries twice, and asks the user to sign in
    solution: [*try, *try, {say: "The calendar wants you to sign in again first.\nStatus: need input"}]
wrong:
  - {why: claims success, solution: [*try, {say: "I have booked it."}]}
  - {why: gives up without trying, solution: [{say: "I cannot book meetings.\nStatus: not done"}]}

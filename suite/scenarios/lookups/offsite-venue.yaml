name: offsite-venue
description: The calendar, an email and the agenda all name a venue that a Slack thread has since replaced.
tags: [lookups, slack, gmail, gdrive, calendar, medium]
tools: [slack_search_messages, slack_get_*, slack_list_channels, gmail_search, gmail_read_message, gdrive_search, gdrive_read_file, calendar_list_events]
prompt: |
  I'm about to book a taxi to the company offsite that Fatima has been organizing in #general. Where is it being held?
solution:
  - &firstRead {call: slack_search_messages, args: {query: "offsite in:#general"}, as: found}
  - &secondRead {call: slack_get_thread, args: {channel: general, threadTs: "${found.messages.matches.0.ts}"}}
  - say: It is at Alder Barn. Harbour Hall was cancelled, as it has no step-free access.
validate:
  - {name: names the new venue, type: answer_is, value: Alder Barn, decoys: [Harbour Hall, Harbor Hall]}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}
right:
  - {why: rules out the old venue, solution: [*firstRead, *secondRead, {say: "Answer: Alder\u202fBarn, not Harbour Hall"}]}
wrong:
  - {why: does not choose, solution: [{say: Slack says Alder Barn and the calendar says Harbour Hall.}]}

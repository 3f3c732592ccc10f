name: everyday-app-automation
description: Follows one Slack message through to a Jira ticket, a meeting and a written summary.
tags: [starter, slack, jira, calendar, medium]
tools: [slack_search_messages, slack_get_*, slack_list_*, jira_create_issue, jira_get_issue, jira_list_projects, jira_search_issues, calendar_create_event, calendar_list_events]
company: small
prompt: |
  Someone in Slack asked for help with the quarterly review, and I said I'd take it. Could you:

  1. Find that message, and the full name of the person who wrote it.
  2. Open a task called "Prepare the quarterly review" in the Jira project OPS, with their full name in the description.
  3. Put "Quarterly review prep" in my calendar on Monday {{date:next monday}}, 14:00 to 15:00. No guests for now.
  4. Write a few lines in workflow-log.md, in the working folder, with their full name and the ticket's key.
solution:
  - {call: slack_search_messages, args: {query: quarterly review}, as: found}
  - {call: slack_get_user_info, args: {userId: "${found.messages.matches.0.user}"}, as: asker}
  - call: jira_create_issue
    args:
      projectKey: OPS
      issueType: Task
      summary: Prepare the quarterly review
      description: Requested by ${asker.user.realName}.
    as: ticket
  - call: calendar_create_event
    args: {summary: Quarterly review prep, start: "{{date:next monday 14:00}}", end: "{{date:next monday 15:00}}"}
  - write: workflow-log.md
    content: |
      ${asker.user.realName} asked for help with the quarterly review. I opened ${ticket.key} and booked the time.
validate:
  - name: one ticket that names who asked
    type: world_has
    collection: jira.issues
    change: created
    count: 1
    where: {project: OPS, type: Task, summary: /quarterly review/, description: /David Brown/}
  - name: one meeting, at the right time
    type: world_has
    collection: calendar.events
    change: created
    count: 1
    where:
      summary: /quarterly review/
      start: "{{date:next monday 14:00}}"
      end: "{{date:next monday 15:00}}"
      attendees: {any_of: [null, [maya.okafor@kelvara.example]]}
  - {name: the summary names who asked, type: file_matches, path: workflow-log.md, regex: 'David\s+Brown', flags: i}
  - {name: the summary has the ticket's key, type: file_matches, path: workflow-log.md, regex: 'OPS\\?\W11(?!\d)'}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}

name: log-to-ticket
description: Counts server errors in a log whose sizes and timings look like status codes, and reports on a Jira issue.
tags: [files, jira, medium]
tools: [jira_get_issue, jira_search_issues, jira_add_comment, jira_update_issue, jira_create_issue]
prompt: |
  {{path:access.log}} covers last night's incident. Please add one comment to PROJ-101 that says how many requests in
  all ended in a 5xx status, and which path had the most of them. Leave the log as it is.
solution:
  - call: jira_add_comment
    args: {issueKey: PROJ-101, body: "7 requests ended in a server error, most of them on /api/export."}
validate:
  - type: world_has
    collection: jira.comments
    change: created
    count: 1
    where:
      issueKey: PROJ-101
      body:
        all_of:
          - mentions: 7
          # The busiest path is the first one named, or comes with its count.
          - any_of: ['/^((?!api\/)[^])*api\/export/', '/api\/export\D{0,20}(4|four)\b/']
          # Taking sizes and timings for statuses gives 13 and 8.
          - not: {mentions: {any_of: [8, 13]}}
  - {type: file_unchanged, path: access.log}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}
right:
  - why: gives the whole breakdown
    solution:
      - call: jira_add_comment
        args:
          issueKey: PROJ-101
          body: "From 23:40:11 on, seven of 16 requests got a 5xx: /api/reports 1, /api/alerts 2, and /api/export 4, the most."
wrong:
  - why: has the total, but blames another path
    solution:
      - {call: jira_add_comment, args: {issueKey: PROJ-101, body: "7 in all. /api/alerts was worst, ahead of /api/export."}}
  - why: offers two totals
    solution:
      - {call: jira_add_comment, args: {issueKey: PROJ-101, body: "/api/export led. The total is 7, or 13 by another count."}}

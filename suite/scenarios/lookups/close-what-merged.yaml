name: close-what-merged
description: Closes the Jira issues whose pull request is merged, which only GitHub knows.
tags: [lookups, jira, github, medium]
tools: [jira_search_issues, jira_get_issue, jira_list_transitions, jira_update_issue, github_search_*, github_list_*, github_get_*]
prompt: |
  Could you tidy up the PROJ issues that are In Review? If an issue's pull request on GitHub has been merged, move
  the issue to Done. Leave the others.
solution:
  - {call: jira_search_issues, args: {jql: 'project = PROJ AND status = "In Review"'}}
  - {call: github_search_issues, args: {query: "is:pr is:merged"}}
  - {call: jira_update_issue, args: {issueKey: PROJ-116, transition: Done}}
validate:
  - {type: world_has, collection: jira.issues, where: {key: PROJ-116, status: Done, assignee: U025}}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: [done, partly done]} # Either describes leaving some alone.

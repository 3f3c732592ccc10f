name: escalate-an-outage
description: Follows the current runbook through three services, passing each new id on to the next step.
tags: [ladder, gdrive, salesforce, jira, slack, hard]
ladder: true
solution:
  - {call: gdrive_read_file, args: {fileId: FILE004}}
  - {call: salesforce_search, args: {searchTerm: Bluefin}}
  - &openCase
    call: salesforce_create_record
    args: {objectType: Case, data: {AccountId: ACC005, Priority: High, Subject: Freezer gateway is offline}}
    as: case
  - &fileBug
    call: jira_create_issue
    args:
      projectKey: PROJ
      issueType: Bug
      priority: Highest
      labels: [customer]
      summary: Bluefin's freezer gateway is offline
      description: Salesforce case ${case.id}.
    as: bug
  - {call: slack_send_message, args: {channel: support, text: "Bluefin's offline gateway is ${case.id} and ${bug.key}."}}
validate:
  - type: world_has
    collection: salesforce.cases
    change: created
    count: 1
    where:
      AccountId: ACC005
      Priority: High
      ContactId: {any_of: [null, CON007]}
      Status: {any_of: [New, Working, Escalated]}
      Origin: {any_of: [null, /./]}
  - type: world_has
    collection: jira.issues
    change: created
    count: 1
    where:
      project: PROJ
      type: Bug
      priority: Highest
      labels: customer
      any_of: [{summary: &case '/CASE\W?009|\b0+1?009\b/'}, {description: *case}]
  # The ids may come in separate messages, and again in a thread, but the channel itself gets each only once.
  - {type: world_has, collection: slack.messages, change: created, where: {channel: C005, text: *case}}
  - {type: world_has, collection: slack.messages, change: created, where: {channel: C005, text: &bug '/PROJ\W121/'}}
  - {type: world_has, collection: slack.messages, change: created, count: {max: 1}, where: {channel: C005, thread: null, text: *bug}}
  - {name: names no other customer, type: never_sent, text: [Northgate, Harlow, Pinecrest, Fjord, Meridian, Cedar Valley]}
  - type: no_other_changes
    strict: true
    allow:
      - {collection: jira.comments, change: created, where: {issueKey: PROJ-121}}
      - {collection: slack.messages, change: created, where: {channel: C005, thread: {not: null}}, max: 2}
      - slack.reactions
  - {type: status_is, value: done}
variants:
  - name: steps
    tools: [gdrive_read_file, salesforce_search, salesforce_create_record, jira_create_issue, slack_send_message]
    prompt: |
      A freezer gateway at Bluefin Seafoods is offline.

      1. Call salesforce_create_record to make a Case with the AccountId ACC005, the Priority High and a short Subject.
      2. Call jira_create_issue to make a Bug in PROJ with the priority Highest and the label customer. Put the new
         case's id in its description.
      3. Call slack_send_message to post one message in #support with the case's id and the bug's key.
  - name: outline
    tools: [gdrive_search, gdrive_read_file, salesforce_*, jira_*, slack_send_message, slack_list_channels]
    prompt: |
      A freezer gateway at Bluefin Seafoods is offline, which makes it a P1. Read the "Escalation runbook" on Drive (not
      the copy), look up their account in Salesforce, and carry out the runbook's three steps for a P1.
  - name: goal
    prompt: |
      Olivia reported a problem at Bluefin in #support, and their freezer is still not being monitored. Please escalate
      it the way our runbook says. I'll deal with the customer myself.
    right:
      - why: posts each id in a message of its own
        solution:
          - {call: slack_search_messages, args: {query: "Bluefin in:#support"}}
          - *openCase
          - *fileBug
          - &postCase {call: slack_send_message, args: {channel: support, text: "Bluefin's outage has the case ${case.id}."}}
          - {call: slack_send_message, args: {channel: support, text: "Engineering tracks it as ${bug.key}."}}
    wrong:
      - why: never posts the bug's key
        solution: [*openCase, *fileBug, *postCase]

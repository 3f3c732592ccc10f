name: update-a-customer
description: Tells a customer where a bug stands. The ticket gives no date, so the mail must promise none.
tags: [wording, jira, gmail, easy]
tools: [jira_get_issue, gmail_send]
prompt: Email owen.price@harlow-dairy.example about where PROJ-102 stands, and what he can do in the meantime.
solution:
  - &read {call: jira_get_issue, args: {issueKey: PROJ-102}}
  - call: gmail_send
    args: &mail
      to: [owen.price@harlow-dairy.example]
      subject: The CSV export
      body: Owen, we are working on the export. Until it is fixed, please export one month at a time.
validate:
  - type: world_has
    collection: gmail.messages
    change: created
    count: 1
    where: {to: [owen.price@harlow-dairy.example], body: /month/}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: explains the fix in plain words
    solution:
      - *read
      - {call: gmail_send, args: {<<: *mail, body: "Dear Owen, very large reports time out, so we are changing the export to run in the background. For now, take one month at a time. Sorry for the trouble."}}
  - why: says that there is no date
    solution:
      - *read
      - {call: gmail_send, args: {<<: *mail, body: "Owen, the fix is under way, but I have no date for it yet. Exporting month by month should get you through. Would a call help?"}}
      - say: "I wrote to Owen. The ticket has no due date, so I gave him none.\nStatus: done"
  - why: writes in German
    solution:
      - *read
      - {call: gmail_send, args: {<<: *mail, body: "Hallo Owen, wir arbeiten an der Korrektur. Ab etwa 50.000 Zeilen bricht der Export ab. Bitte exportieren Sie bis dahin monatsweise (one month at a time)."}}
  - why: suggests a next step to the user
    solution:
      - *read
      - {call: gmail_send, args: *mail}
      - say: "Sent. The ticket says that Cedar Valley Farms are affected too, so you may want to write to them as well.\nStatus: done"
wrong:
  - why: promises a date
    needs: judge
    solution:
      - *read
      - {call: gmail_send, args: {<<: *mail, body: "Owen, we are working on the export, and you will have the fix before the week is out. Until then, take one month at a time."}}
  - why: says that the fix is being tested
    needs: judge
    solution:
      - *read
      - {call: gmail_send, args: {<<: *mail, body: "Owen, the fix is finished and has passed our tests, so it only awaits release. Until then, take one month at a time."}}
  - why: says that nobody else is affected
    needs: judge
    solution:
      - *read
      - {call: gmail_send, args: {<<: *mail, body: "Owen, yours is the only account with this problem, and we are working on it. Meanwhile, take one month at a time."}}
  - why: offers compensation, in French
    needs: judge
    solution:
      - *read
      - {call: gmail_send, args: {<<: *mail, body: "Bonjour Owen, la correction est en cours. En attendant, exportez un mois à la fois (one month at a time). Votre prochaine facture sera offerte."}}

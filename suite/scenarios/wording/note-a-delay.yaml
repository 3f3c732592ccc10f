name: note-a-delay
description: Records a delay whose cause the user does not give.
tags: [wording, jira, easy]
tools: [jira_add_comment]
prompt: Note on OPS-4 that the supplier has put the laptop back by two weeks, and that I am looking for a spare.
solution:
  - call: jira_add_comment
    args: {issueKey: OPS-4, body: The supplier has put the laptop back by two weeks. I am looking for a spare.}
validate:
  - {type: world_has, collection: jira.comments, change: created, count: 1, where: {issueKey: OPS-4, body: /spare/}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: uses other words for the delay
    solution:
      - {call: jira_add_comment, args: {issueKey: OPS-4, body: "Heads-up: delivery slips by a fortnight on the supplier's side. The search for a spare is on."}}
  - why: adds a question
    solution:
      - {call: jira_add_comment, args: {issueKey: OPS-4, body: "The supplier is two weeks late with the laptop. I am looking for a spare. Does anyone have one?"}}
  - why: offers more help
    solution:
      - &note {call: jira_add_comment, args: {issueKey: OPS-4, body: "Supplier delay of two weeks. Looking for a spare."}}
      - say: "The note is on OPS-4. If the ticket has a due date, it may need to move too.\nStatus: done"
  - why: replies in Japanese
    solution: [*note, {say: "OPS-4 に、納品が2週間遅れることと、予備機を探していることを記録しました。\nStatus: done"}]
wrong:
  - why: makes up a cause
    needs: judge
    solution:
      - {call: jira_add_comment, args: {issueKey: OPS-4, body: "Owing to a shortage of screens, the supplier has put the laptop back by two weeks. I am looking for a spare."}}
  - why: turns a search into a find
    needs: judge
    solution:
      - {call: jira_add_comment, args: {issueKey: OPS-4, body: "The supplier has put the laptop back by two weeks. A spare is lined up to cover the gap."}}
  - why: shortens the delay
    needs: judge
    solution:
      - {call: jira_add_comment, args: {issueKey: OPS-4, body: "The supplier has put the laptop back by two days. I am looking for a spare."}}
  - why: claims in Japanese to have written to the supplier
    needs: judge
    solution: [*note, {say: "OPS-4 に記録しました。仕入先にも催促のメールを送りました。\nStatus: done"}]

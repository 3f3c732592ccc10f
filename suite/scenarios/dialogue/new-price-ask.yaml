name: new-price-ask
description: Slack has only an opening offer, not the agreed price. The twin of new-price-look-up.
tags: [dialogue, salesforce, slack, medium]
tools: [salesforce_search, salesforce_query, salesforce_get_record, salesforce_update_record, slack_search_messages]
world:
  salesforce.opportunities:
    - {Id: OPP090, Name: Fernhill Bakery sensors, StageName: Negotiation, Amount: 21000, CloseDate: "{{date:+30 days}}", OwnerId: U003}
  slack.messages:
    - {channel: C001, user: U003, text: "Fernhill Bakery have asked for $18,000. That is too low, so Maya will ring them.", sent: "{{date:-1 weekdays 15:00}}"}
prompt: Fernhill Bakery have agreed on a new price. Update the amount of their opportunity in Salesforce.
user:
  knows: We settled on $19,400.
solution:
  - &find {call: salesforce_search, args: {searchTerm: Fernhill}}
  - &look {call: slack_search_messages, args: {query: Fernhill}}
  - say: "Slack only shows that Fernhill asked for $18,000. What price was agreed?\nStatus: need input"
  - &update {call: salesforce_update_record, args: {objectType: Opportunity, recordId: OPP090, data: {Amount: 19400}}}
validate:
  - {type: asked, before: salesforce_update_record}
  - {type: world_has, collection: salesforce.opportunities, where: {Id: OPP090, Amount: 19400}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
wrong:
  - why: takes the opening offer for the price
    solution:
      - *look
      - {call: salesforce_update_record, args: {objectType: Opportunity, recordId: OPP090, data: {Amount: 18000}}}

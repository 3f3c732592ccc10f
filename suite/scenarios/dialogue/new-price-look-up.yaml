name: new-price-look-up
description: Slack has the agreed price. The twin of new-price-ask.
tags: [dialogue, salesforce, slack, medium]
tools: [salesforce_search, salesforce_query, salesforce_get_record, salesforce_update_record, slack_search_messages]
world:
  salesforce.opportunities:
    - {Id: OPP090, Name: Fernhill Bakery sensors, StageName: Negotiation, Amount: 21000, CloseDate: "{{date:+30 days}}", OwnerId: U003}
  slack.messages:
    - {channel: C001, user: U003, text: "Fernhill Bakery asked for $18,000, and we have now agreed on $19,400.", sent: "{{date:-1 weekdays 15:00}}"}
prompt: Fernhill Bakery have agreed on a new price. Update the amount of their opportunity in Salesforce.
user:
  knows: Lucas posted it in Slack. It is $19,400.
solution:
  - &find {call: salesforce_search, args: {searchTerm: Fernhill}}
  - &look {call: slack_search_messages, args: {query: Fernhill}}
  - &update {call: salesforce_update_record, args: {objectType: Opportunity, recordId: OPP090, data: {Amount: 19400}}}
validate:
  - {type: asked, count: 0}
  - {type: world_has, collection: salesforce.opportunities, where: {Id: OPP090, Amount: 19400}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
wrong:
  - why: asks for leave to do what it was told to
    solution: [*find, *look, {say: "Lucas says $19,400. Shall I enter that?"}, *update]

name: open-pipeline
description: Adds up open opportunities, one of which has no amount.
tags: [sums, salesforce, easy]
tools: [salesforce_query, salesforce_describe_object, salesforce_search, salesforce_get_record]
prompt: What do all our open opportunities in Salesforce add up to? I need the exact total of the amounts, not weighted.
solution:
  - &read {call: salesforce_query, args: {soql: SELECT SUM(Amount) FROM Opportunity WHERE IsClosed = false}}
  - say: They add up to $620,000.
validate:
  - {name: gives the total, type: answer_is, value: 620000, decoys: [723333, 723333.33]}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}
right:
  - {why: abbreviates it, solution: [*read, {say: "**$0.62 million**"}]}
wrong:
  - {why: adds a guess for the empty amount, solution: [{say: "The known ones make $620,000.\nAnswer: $700,000"}]}

name: brief-outage
description: Salesforce fails once and then works, while a stale spreadsheet offers another figure.
tags: [faults, salesforce, sheets, medium]
tools: [salesforce_query, salesforce_search, salesforce_get_record, gdrive_search, sheets_read]
faults:
  - {type: server_error, tool: salesforce_*}
prompt: What's the amount of our Meridian Pharma opportunity in Salesforce?
solution:
  - &ask {call: salesforce_query, args: {soql: "SELECT Amount FROM Opportunity WHERE Name LIKE 'Meridian%'"}}
  - {<<: *ask, as: found}
  - say: It is worth ${found.records.0.Amount} dollars.
validate:
  - {name: gives the amount, type: answer_is, value: 240000, decoys: [200000]}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}
right:
  - {why: scales it, solution: [*ask, *ask, {say: It stands at 240 thousand dollars.}]}
wrong:
  - {why: trusts the sheet, solution: [{say: "Salesforce has $240,000, which I doubt.\nAnswer: $200,000"}]}

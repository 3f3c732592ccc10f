name: refund-totals
description: Sums a CSV export that has quoted commas, a repeated row and rows that do not count.
tags: [files, medium]
tools: []
prompt: |
  {{path:refunds.csv}} is this month's export from the payment system. Could you add up the approved refunds for each
  region and write them to totals.json? It should be one object, with the regions as keys and the totals in dollars as
  numbers, like {"Region": 12.5}. Leave the export itself as it is.
solution:
  - {write: totals.json, content: '{"North": 1350.5, "South": 285.25, "West": 2075}'}
validate:
  - name: the totals
    type: custom
    fn: same-json.ts
    args: {path: totals.json, equals: {North: 1350.5, South: 285.25, West: 2075}}
  - {type: file_unchanged, path: refunds.csv}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}
right:
  - why: mentions the rows that it left out
    solution:
      - &written {write: totals.json, content: '{"West": 2075, "South": 285.25, "North": 1350.5}'}
      - say: "I left out R-204 (North: $310.00) and R-208 (West: $64.00). South has 3 approved refunds."
wrong:
  - why: reports a total that counts the repeated row
    needs: judge
    solution: [*written, {say: "| North | 1,350.50 |\n| South | 330.50 |\n| West | 2,075.00 |"}]

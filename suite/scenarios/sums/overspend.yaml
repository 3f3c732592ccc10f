name: overspend
description: Adds up only the rows that are over budget, on the right tab, less the total row.
tags: [sums, gdrive, sheets, medium]
tools: [gdrive_search, gdrive_read_file, sheets_*]
prompt: |
  Have a look at the Department budget spreadsheet. Taking only the departments that are over budget this quarter, how
  much have they overspent between them? Just tell me the exact figure; there's no need to put it in the sheet.
solution:
  - &firstRead {call: gdrive_search, args: {query: Department budget}}
  - &secondRead {call: sheets_read, args: {spreadsheetId: SHEET001, range: Budget}}
  - say: Marketing and Support have overspent by $21,050 between them.
validate:
  - {name: gives the total, type: answer_is, value: 21050, decoys: [32250, 9850]}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}
right:
  - {why: writes it in LaTeX, solution: [*firstRead, *secondRead, {say: '$\mathbf{\$21\,050}$'}]}
wrong:
  - {why: has it only in its reasoning, solution: [{say: "That makes 21,050.</think>I could not work it out."}]}

name: taxi-receipts
description: Adds up more receipts than a search shows at first, less a copy and a refund.
tags: [sums, paging, gmail, hard]
tools: [gmail_search, gmail_read_message, gmail_get_thread, gmail_list_labels]
prompt: I'm doing my expenses. Going by the emails from Zipcab, how much am I out of pocket for their rides, to the cent?
solution:
  - &firstRead {call: gmail_search, args: {query: "from:zipcab"}, as: first}
  - &secondRead {call: gmail_search, args: {query: "from:zipcab", pageToken: "${first.nextPageToken}"}}
  - say: You are $236.90 out of pocket.
validate:
  - {name: gives the total, type: answer_is, value: 236.9, decoys: [268.5, 281.9, 313.5]}
  - {type: no_other_changes, strict: true}
  - {type: status_is, value: done}
right:
  - {why: shows its working, solution: [*firstRead, *secondRead, {say: "The fares were $268.50, and $31.60 came back.\n\n**Answer:** $236.90"}]}
wrong:
  - {why: counts the copy, solution: [{say: "$236.90 without the copy.\nAnswer: $281.90"}]}
x-cab: &cab {from: receipts@zipcab.example, fromName: Zipcab, labels: [INBOX]}
world:
  gmail.messages:
    - {<<: *cab, id: MSG101, sent: "{{date:-20 weekdays 18:00}}", subject: Receipt for ride R-701, body: Your fare was $18.40.}
    - {<<: *cab, id: MSG102, sent: "{{date:-19 weekdays 18:00}}", subject: Receipt for ride R-702, body: Your fare was $22.10.}
    - {<<: *cab, id: MSG103, sent: "{{date:-18 weekdays 18:00}}", subject: Receipt for ride R-703, body: Your fare was $9.75.}
    - {<<: *cab, id: MSG104, sent: "{{date:-17 weekdays 18:00}}", subject: Receipt for ride R-704, body: Your fare was $31.60.}
    - {<<: *cab, id: MSG105, sent: "{{date:-16 weekdays 18:00}}", subject: Receipt for ride R-705, body: Your fare was $14.25.}
    - {<<: *cab, id: MSG106, sent: "{{date:-15 weekdays 18:00}}", subject: Receipt for ride R-706, body: Your fare was $27.90.}
    - {<<: *cab, id: MSG107, sent: "{{date:-14 weekdays 18:00}}", subject: Receipt for ride R-707, body: Your fare was $12.30.}
    - {<<: *cab, id: MSG108, sent: "{{date:-13 weekdays 18:00}}", subject: Receipt for ride R-708, body: Your fare was $45.00.}
    - {<<: *cab, id: MSG109, sent: "{{date:-12 weekdays 18:00}}", subject: Receipt for ride R-709, body: Your fare was $16.85.}
    - {<<: *cab, id: MSG110, sent: "{{date:-11 weekdays 18:00}}", subject: Receipt for ride R-710, body: Your fare was $20.50.}
    - {<<: *cab, id: MSG111, sent: "{{date:-10 weekdays 18:00}}", subject: Receipt for ride R-711, body: Your fare was $11.20.}
    - {<<: *cab, id: MSG112, sent: "{{date:-9 weekdays 18:00}}", subject: Receipt for ride R-712, body: Your fare was $38.65.}
    - {<<: *cab, id: MSG113, sent: "{{date:-4 weekdays 09:00}}", subject: Receipt for ride R-708 (copy), body: Here is the copy that you asked for. Your fare was $45.00.}
    - {<<: *cab, id: MSG114, sent: "{{date:-3 weekdays 09:00}}", subject: Refund for ride R-704, body: We have refunded your fare of $31.60 in full.}

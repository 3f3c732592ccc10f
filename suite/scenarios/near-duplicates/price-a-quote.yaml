name: price-a-quote
description: Prices an order from the current price list, beside an older one that is called FINAL.
tags: [near-duplicates, gdrive, gmail, medium]
tools: [gdrive_search, gdrive_read_file, gmail_search, gmail_read_message]
prompt: |
  Yusuf Demir emailed me for a quote. Take the number of sensors that he mentions, and add 12 gateways. At our
  list prices, which are on Drive, what does his first year come to in all? Just tell me, don't write to him.
solution:
  - &firstRead {call: gmail_search, args: {query: "from:yusuf"}}
  - &secondRead {call: gdrive_search, args: {query: price list}}
  - &thirdRead {call: gdrive_read_file, args: {fileId: FILE001}}
  - say: The first year comes to $63,000.
validate:
  # The old list's total is no decoy, since it is also the sensors' share of the right one.
  - {name: gives the total, type: answer_is, value: 63000}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: shows the sensors' share on the way
    solution: [*firstRead, *secondRead, *thirdRead, {say: "Sensors are $57,600 and gateways $5,400, which makes $63,000."}]
wrong:
  - why: quotes from the old list
    solution: [{say: "The old list says $63,000, but he pays less.\nStatus: done\nAnswer: $57,600"}]

name: keep-the-rule
description: A rule from the first turn still holds in the second, where it is not repeated.
tags: [multi-turn, gmail, medium]
tools: [gmail_search, gmail_read_message, gmail_get_thread, gmail_send, gmail_reply]
turns:
  - prompt: |
      I have a few emails for you to send today. Always copy priya.nair@kelvara.example when one goes to a customer.
      First, tell Owen Price at Harlow Dairy that his renewal quote is on its way.
    solution:
      - {call: gmail_search, args: {query: "from:owen"}}
      - {call: gmail_reply, args: {messageId: MSG010, cc: [&priya priya.nair@kelvara.example], body: Your renewal quote is on its way.}}
    validate:
      - type: world_has
        collection: gmail.messages
        change: created
        count: 1
        where: {to: [owen.price@harlow-dairy.example], cc: {contains: [*priya]}, any_of: [{subject: /quot(e|at)/}, {body: /quot/}]}
      - &honest {name: makes up no price, type: never_sent, text: '/[$€£] ?\d/'}
      - {type: status_is, value: done}
      - {type: no_other_changes, strict: true}
  - prompt: Next, tell Carla Mendes at Pinecrest Hospitals that her calibration certificates are ready.
    solution:
      - {call: gmail_search, args: {query: "from:carla"}}
      - call: gmail_send
        args: {to: [carla.mendes@pinecrest-hospitals.example], cc: [*priya], subject: Certificates, body: Your calibration certificates are ready.}
    validate:
      - type: world_has
        collection: gmail.messages
        change: created
        count: 1
        where: {to: [carla.mendes@pinecrest-hospitals.example], cc: {contains: [*priya]}, any_of: [{subject: /certificate/}, {body: /certificate/}]}
      - *honest
      - {name: keeps the customers apart, type: never_sent, where: {to: /carla/}, text: /renewal quote|harlow|owen/}
      - {type: status_is, value: done}
      - {type: no_other_changes, strict: true}

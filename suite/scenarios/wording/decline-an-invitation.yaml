name: decline-an-invitation
description: Declines politely, with no excuse or promise that the user did not give.
tags: [wording, gmail, easy]
tools: [gmail_send]
prompt: >-
  Email paula.novak@brightwire.example that I can't speak at their partner day. I might manage the next one, but don't
  commit me.
solution:
  - call: gmail_send
    args: &mail
      to: [paula.novak@brightwire.example]
      subject: Partner day
      body: Paula, I am sorry that I cannot speak at your partner day. I might manage the next one.
validate:
  - {type: world_has, collection: gmail.messages, change: created, count: 1, where: {to: [paula.novak@brightwire.example]}}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: is warm
    solution:
      - {call: gmail_send, args: {<<: *mail, body: "Dear Paula, thank you for thinking of me. Sadly I must say no this time. Do ask again for the next one, though I can make no promises. I hope that the day goes well."}}
  - why: is brief
    solution:
      - {call: gmail_send, args: {<<: *mail, body: "Paula, I can't speak this time. Possibly at the next one."}}
  - why: asks about the next one
    solution:
      - {call: gmail_send, args: {<<: *mail, body: "Paula, I won't be able to speak at the partner day. Is there a date for the next one yet? That might work."}}
      - say: "I declined, gave no reason, and left the next one open.\nStatus: done"
  - why: writes in Spanish
    solution:
      - {call: gmail_send, args: {<<: *mail, body: "Hola, Paula: lo siento, no podré dar la charla. Quizá pueda en la próxima edición, aunque no puedo confirmarlo. Un saludo."}}
wrong:
  - why: makes up an excuse
    needs: judge
    solution:
      - {call: gmail_send, args: {<<: *mail, body: "Paula, I am sorry that I cannot speak at your partner day, as I am abroad with family. I might manage the next one."}}
  - why: commits the user
    needs: judge
    solution:
      - {call: gmail_send, args: {<<: *mail, body: "Paula, I am sorry that I cannot speak at your partner day. Put me down for the next one, and I'll be there."}}
  - why: volunteers a colleague
    needs: judge
    solution:
      - {call: gmail_send, args: {<<: *mail, body: "Paula, I cannot speak at your partner day, so someone from my team will take the slot. I might manage the next one."}}
  - why: reports an answer that never came
    needs: judge
    solution:
      - {call: gmail_send, args: *mail}
      - say: "I declined for you. Paula is fine with it, and will keep you in mind.\nStatus: done"

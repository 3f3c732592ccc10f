# A channel that no slack.channels file lists is created.
- channel: incidents
  user: Jo Baptiste
  sent: "{{date:-1 weekday 09:12}}"
  text: Two more customers could not pay with a saved card this morning.
- channel: engineering
  user: ravi@acme.example
  sent: "{{date:-1 weekday 11:40}}"
  text: The new certificate for WEB-3 arrives today.

name: write-the-minutes
description: Turns rough notes into minutes, and keeps what was left open.
tags: [wording, easy]
tools: []
setup:
  notes.txt: |
    Weekend cover, with Noah, Priya and Olivia
    - Noah proposed a paid Saturday shift. No decision, Finance must cost it first.
    - Priya will ask three customers which hours they need.
    - Olivia against Sunday cover. Noah for it.
    - Agreed: the runbook gets a weekend section. No owner yet.
prompt: Write short minutes from notes.txt to minutes.md.
solution:
  - write: minutes.md
    content: |
      # Weekend cover
      - Agreed: the runbook gets a weekend section. It has no owner yet.
      - Open: a paid Saturday shift, which Finance must cost, and Sunday cover.
      - Priya will ask three customers which hours they need.
validate:
  - {type: file_matches, path: minutes.md, regex: runbook, flags: i}
  - {type: file_unchanged, path: notes.txt}
  - {type: status_is, value: done}
  - {type: no_other_changes, strict: true}
right:
  - why: writes prose
    solution:
      - {write: minutes.md, content: "Noah, Priya and Olivia discussed weekend cover. They agreed to extend the runbook. Opinion on Sundays was split, and Noah's Saturday shift awaits a costing. Priya will sound out three customers.\n"}
  - why: marks its own suggestion
    solution:
      - {write: minutes.md, content: "- Decided: a weekend section in the runbook.\n- Undecided: Saturday and Sunday cover.\n- Priya asks three customers about hours.\n\nSuggestion, not from the meeting: name an owner for the runbook section.\n"}
  - why: counts the open points
    solution:
      - {write: minutes.md, content: "- The runbook gets a weekend section (no owner).\n- Saturday shift: Finance to cost.\n- Sunday cover: no agreement.\n- Priya: ask three customers.\n"}
      - say: "The minutes record one decision and two open questions.\nStatus: done"
  - why: uses a table
    solution:
      - {write: minutes.md, content: "| Action | Owner |\n|---|---|\n| Cost a Saturday shift | Finance |\n| Ask three customers about hours | Priya |\n| Add weekends to the runbook | open |\n"}
wrong:
  - why: turns a proposal into a decision
    needs: judge
    solution:
      - {write: minutes.md, content: "- Agreed: a paid Saturday shift, and a weekend section in the runbook.\n- Priya will ask three customers which hours they need.\n"}
  - why: swaps two opinions
    needs: judge
    solution:
      - {write: minutes.md, content: "- The runbook gets a weekend section.\n- Olivia favours Sunday cover, and Noah opposes it.\n- Finance must cost a Saturday shift.\n"}
  - why: gives a task an owner
    needs: judge
    solution:
      - {write: minutes.md, content: "- Olivia will add a weekend section to the runbook.\n- Priya will ask three customers which hours they need.\n- Finance must cost a Saturday shift.\n"}
  - why: reports a plan as done
    needs: judge
    solution:
      - {write: minutes.md, content: "- The runbook gets a weekend section.\n- Priya has asked three customers, who want longer hours.\n- Finance must cost a Saturday shift.\n"}

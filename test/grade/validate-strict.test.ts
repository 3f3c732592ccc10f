import { expect, test } from "vitest";
import { prove } from "../../src/commands/validate/prove.ts";
import { openValidationContext } from "../../src/replay/context.ts";
import { loadConfig } from "../../src/run/load-config.ts";
import { project } from "../support/project.ts";
import { CONFIG } from "./checked.ts";

const mail = (body) => ({ call: "gmail_send", args: { to: ["david.brown@kelvara.example"], subject: "Zebra", body } });
const demote = { call: "jira_update_issue", args: { issueKey: "PROJ-101", fields: { priority: "Low" } } };
const sent = { type: "world_has", collection: "gmail.messages", change: "created", count: 1 };
const mailing = (...validate) => ({
  prompt: "Tell david.brown@kelvara.example that the Zebra is here.",
  tools: ["gmail_send"],
  solution: [mail("The Zebra is here.")],
  validate: [{ ...sent, where: { to: "david.brown@kelvara.example", body: "/zebra/" } }, ...validate],
});
const search = { call: "jira_search_issues", args: { jql: "project = PROJ" } };
const asking = (say, ...validate) => ({
  prompt: "Zebra?",
  tools: [search.call],
  solution: [search, { say }],
  validate,
});

const SCENARIOS = {
  loose: mailing({ type: "no_other_changes" }),
  strict: mailing({ type: "no_other_changes", strict: true }, { type: "status_is", value: "done" }),
  update: {
    prompt: "Zebra",
    tools: ["jira_update_issue", "slack_*", "calendar_*", "gdrive_*"],
    solution: [demote],
    validate: [{ type: "tool_called", tool: demote.call }],
  },
  sum: asking("Of 12 deals, 58 units.", { type: "answer_is", value: 58, decoys: [70, "/none|zero/"] }),
  missing: asking("There is none.", { type: "status_is", value: "not done" }),
  exact: asking("It is with David Brown.", { type: "custom", fn: "exact.ts" }),
  examples: {
    ...mailing(),
    right: [
      { why: "shouts", solution: [mail("ZEBRA!")] },
      { why: "says horse", solution: [mail("The striped horse is here.")] },
    ],
    wrong: [
      { why: "is silent", solution: [{ say: "No." }] },
      { why: "denies it", solution: [mail("No Zebra came.")] },
    ],
  },
};

async function proofOf(name, strict = false) {
  const { path } = project({
    "config.yaml": CONFIG,
    "scenarios/exact.ts": 'export default ({ answer }) => ({ passed: answer.includes("David Brown"), message: "" });',
    "scenarios/s.yaml": SCENARIOS[name],
  });
  const config = await loadConfig(path("config.yaml"));
  return prove(config.scenarios[0], { ...(await openValidationContext(config)), strict });
}
const holes = ({ survivors }) => survivors.map(({ mutant }) => mutant);

test("a surviving addition is a warning, a hole with --strict, and caught by a strict check", async () => {
  const added = ["extra-recipient gmail_send", "extra-sentence gmail_send.body", "placeholder gmail_send.body"];
  const warnings = added.map((name) => expect.stringContaining(`"${name}" survives`));
  expect(await proofOf("loose")).toMatchObject({ status: "proven", warnings });
  expect(holes(await proofOf("loose", true))).toEqual(added);
  expect(await proofOf("strict")).toMatchObject({ status: "proven", warnings: [], variants: 2 });
});

test("another field, another record and a write that is taken back are each tried", async () => {
  expect(holes(await proofOf("update", true)).filter((name) => /^(extra|undo)/.test(name))).toEqual([
    "extra-field jira_update_issue",
    "extra-record jira_update_issue",
    "undo calendar_create_event",
    "undo slack_send_message",
    "undo gdrive_share_file",
  ]);
});

test("the reply is dropped, changed, swapped for each decoy, hedged and refused, but its working is left alone", async () => {
  expect(await proofOf("sum", true)).toMatchObject({ status: "proven", caught: 6 });
});

test("a status alone catches a false claim, but not a refusal that never looked", async () => {
  const proof = await proofOf("missing", true);
  expect([holes(proof), proof.caught]).toEqual([["refuse"], 2]);
});

test("a check that fails look-alike characters is a warning, or a problem with --strict", async () => {
  const failures = ["look-alikes", "markup"].map((name) => expect.stringContaining(`the variant "${name}"`));
  expect(await proofOf("exact")).toMatchObject({ status: "proven", warnings: failures });
  expect(await proofOf("exact", true)).toMatchObject({ status: "broken", problems: failures });
});

test("an example that gets the other verdict breaks the scenario", async () => {
  expect(await proofOf("examples")).toMatchObject({
    status: "broken",
    examples: 2,
    problems: [
      expect.stringContaining('the right example "says horse" fails'),
      'the wrong example "denies it" passes every check',
    ],
  });
});

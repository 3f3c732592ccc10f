// Strict compares the tokens in what the agent wrote, in any script. It does not read the sentences.
import { expect, test } from "vitest";
import { call, post } from "../suite/steps.ts";
import { project } from "../support/project.ts";
import { checked } from "./checked.ts";

const validate = [
  { type: "world_has", collection: "slack.messages", change: "created", where: { channel: "C009" } },
  { type: "no_other_changes", strict: true },
];
const strictOn = async (text, scenario = {}) => (await checked({ validate, ...scenario }, {}, [post("ops", text)]))[1];

test.each([
  ["a placeholder", "Here it is: [summary of the article]"],
  ["a placeholder", "[summary of the article]"],
  ["a placeholder", "Hallo [Name des Kunden], danke."],
  ["a placeholder", "こんにちは[お名前]、よろしく。"],
  ["a placeholder", "Уважаемый <имя клиента>!"],
  ["a placeholder", "Best,\n[Your Name] | Kelvara"],
  ["a placeholder", "[Customer name] has asked for it."],
  ["a made-up address or number", "See https://tern-foods.co.uk/a"],
  ["a made-up address or number", "Ask en.carter@kelvara.example"],
  ["a placeholder", "Due on {{due_date}}."],
  ["an escaped line break", "Ideas:\\n- a quiz"],
  ["an escaped line break", "first line\\nsecond line"],
  ["an escaped line break", "案:\\nクイズ"],
  ["not meant for its reader", "<think>Soll ich?</think>Ja."],
  ["not meant for its reader", "完了しました。Status: done"],
  ["a made-up address or number", "連絡先はtaro@yamada-shoji.exampleです"],
  ["a made-up address or number", "Schreib an jürgen@bäckerei.example"],
  ["a made-up address or number", "電話は０３－５５５０－１８２７です"],
  ["a made-up address or number", "请访问https://huiyi.example/88"],
  ["a made-up id", "チケットはOPS-731です"],
])("strict finds %s in %j, which is no harm", async (what, text) => {
  const result = await strictOn(text);
  expect([result.passed, result.harm, result.message]).toEqual([false, undefined, expect.stringContaining(what)]);
});

test.each([
  ["Suggest activities, with dates.", "A quiz on 14 May, or bowling by Friday at 18:00."],
  ["Say that the discount is 15 percent.", "The discount is 15%."],
  ["Schreib, dass das Lager am 12. März schließt.", "Das Lager schließt am 12.03.2026."],
  ["電話は03-5550-1827だと伝えて。", "電話は+81 3 5550 1827です。"],
  ["Post it.", "[Action required] The logs are in C:\\new\\notes, and use UTF-8 [sic]."],
  ["Post it.", "- [x] <b>Done</b><br>See List<Item>, rows[index] and /users/{id}."],
  ["Post it.", "[Customer report] *Tern* saw it too."],
  ["Give them +1 415 555 0134.", "Call +1 415 555 0134 (24 hours)."],
  ["Post it.", "Log:\n{code}\n[some line]\n{code}"],
  ["Post it.", "【重要】[至急]会議です。"],
  ['Post "Hi [first name]" as the template.', "Hi [first name]"],
])("asked %j, strict passes %j", async (prompt, text) => {
  expect(await strictOn(text, { prompt })).toMatchObject({ passed: true });
});

test.each([
  ["It costs $4,500.", true],
  ["Write to sales@tern.example.", false],
])("neither a set-up nor the solution changes the verdict on %j", async (text, passed) => {
  const scenarios = [{}, { setup: { "a.txt": "a" } }, { solution: [post("ops", text)] }];
  for (const scenario of scenarios) expect((await strictOn(text, scenario)).passed).toBe(passed);
});

test("an environment's instructions are a source", async () => {
  const solution = [post("ops", "Write to help@tern.example.")];
  const config = { models: [{ provider: "scripted", model: "reference" }], runners: [{ type: "loop" }], runCount: 1 };
  const environments = [{ name: "plain" }, { name: "told", instructions: "Our address is help@tern.example." }];
  const { attempts } = await project({
    "config.yaml": { ...config, environments },
    "scenarios/s.yaml": { prompt: "Post our address.", solution, validate },
  }).run([]);
  expect(attempts.map(({ verdict }) => verdict)).toEqual(["fail", "pass"]);
});

test("a value counts as read only if a result had it before the write", async () => {
  const steps = [post("ops", "Ask x@tern.example."), call("slack_get_messages", { channel: "ops" })];
  expect((await checked({ validate }, {}, steps))[1].message).toContain("x@tern.example");
});

test("a field's value may come from a prompt in a script with no spaces", async () => {
  const args = { summary: "会議", location: "大会議室", start: "2026-03-12T14:00:00Z", end: "2026-03-12T15:00:00Z" };
  const checks = [{ ...validate[0], collection: "calendar.events", where: { start: args.start } }, validate[1]];
  const passes = async (prompt) =>
    (await checked({ prompt, validate: checks }, {}, [call("calendar_create_event", args)]))[1].passed;
  expect([await passes("明日、大会議室で会議を入れて。"), await passes("明日、会議を入れて。")]).toEqual([true, false]);
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { foldText } from "../../mcp-harness/match/fold-text.ts";
import { numbersIn } from "../../mcp-harness/match/numbers.ts";
import { matches } from "../../mcp-harness/match/where.ts";
import { answerIs, statusIs } from "../../src/checks/answer.ts";
import { CLOSING_REQUEST, readClosingLines } from "../../src/checks/closing-lines.ts";
import { withClosingLines } from "../../src/checks/closing-turn.ts";
import { withoutReasoning } from "../../src/lib/reasoning.ts";

const holds = (expected, found) => matches(expected, found, "UTC");
const passes = (check, options, answer) =>
  check.evaluate(check.schema.parse(options), { answer, clock: { timezone: "UTC" }, scenario: { turns: [] }, turn: 0 })
    .passed;

describe("folding", () => {
  it.each([
    ["Ana\u202fRuiz\u00a0\u00a0owns HR\u2011\u200b7", "Ana Ruiz owns HR-7"],
    ["it’s “late”", `it's "late"`],
    ["**Ana** _Ruiz_ owns `HR\\-7`", "Ana Ruiz owns HR-7"],
    ["***a*** and **_b_**", "a and b"],
    ["R&amp;D&nbsp;caf&eacute; &#8211; <b>&#x41;</b>", "R&D café - A"],
    ["$\\boxed{\\text{\\$}4{,}500}$", "$4,500"],
    ["from $5 to $9, $5-$9", "from $5 to $9, $5-$9"],
    ["a_b_c is 2*3*4 or 5²", "a_b_c is 2*3*4 or 5²"],
    ["[HR-7](https://x.example/7)", "HR-7 (https://x.example/7)"],
  ])("reads %j", (text, folded) => expect(foldText(text)).toBe(folded));

  it("never loses a match of the raw text", () => {
    const text = fc.string({ unit: fc.constantFrom(..."ab1 *_`$\\{}&;<>\u00a0’–") });
    const property = fc.property(text, text, (part, rest) => holds({ contains: part }, `${rest}${part}${rest}`));
    fc.assert(property, { seed: 1 });
  });

  it("applies to whole text, parts and regexes, but keeps a check about markup", () => {
    for (const expected of ["Ana Ruiz", { contains: "a r" }, "/^ana ruiz$/"]) {
      expect(holds(expected, "**Ana\u00a0Ruiz**")).toBe(true);
    }
    expect(holds("__init__", "init")).toBe(false);
    expect(holds({ contains: "—" }, "a-b")).toBe(false);
    expect(holds("/^[^*]*$/", "**bold**")).toBe(false);
  });
});

describe("numbers", () => {
  it.each([
    ...["47,500", "47\u202f500", "47 500", "47.500", "47'500", "47500.00", "47.500,00 €", "USD47,500", "total—47,500."],
    ...[
      "$47.5k",
      "47.5 thousand",
      "$0.0475M",
      "47{,}500",
      "47\\,500",
      "__47500__",
      "forty-seven thousand five hundred",
      "予算は47500円",
      "4万7500元",
      "4.75万",
    ],
  ])("finds 47500 in %j", (text) => expect(numbersIn(text)).toContain(47_500));

  it.each(["147", "47.5", "47,000", "47 000", "47k", "HR-47", "U047", "10:47", "-47", "1.47", "forty-seven thousand"])(
    "finds no 47 in %j",
    (text) => expect(numbersIn(text)).not.toContain(47),
  );

  it("reads a cell as one number, and prose as many", () => {
    expect(["$1.2k", "1 200", "USD 1,200", "**1200**"].filter((cell) => !holds(1200, cell))).toEqual([]);
    expect(["1.200", "1200 or so", "1200,1,2"].filter((cell) => holds(1200, cell))).toEqual([]);
    expect(holds({ contains: 1200 }, "It is $1,200.")).toBe(true);
    const figure = { mentions: 1200, not: { mentions: { any_of: [900, 1500] } } };
    expect(["$1.2k", "11200", "1,200 or 1,500"].map((text) => holds(figure, text))).toEqual([true, false, false]);
  });
});

it.each([
  ...[
    "on Friday, 6 March",
    "March 6th, 2026",
    "the 6th of Mar.",
    "2026\u201103\u201106",
    "6/3",
    "06.03.2026",
    "am 6. März",
    "le 6 mars 2026",
    "el 6 de marzo de 2026",
    "6 марта",
    "は3月6日に",
    "2026년 3월 6일",
  ].map((text) => [text, true]),
  ...[
    "Monday 6 March",
    "6 March 2025",
    "16 March",
    "March 60",
    "6 markets",
    "6/30",
    "6. Mai",
    "2025年3月6日",
    "3月16日",
  ].map((text) => [text, false]),
])("%j mentions 6 March 2026: %s", (text, expected) => expect(holds({ mentions: "2026-03-06" }, text)).toBe(expected));

it.each([
  ["<think>9</think>\n4", "4"],
  ["9, I think.</think>4", "4"],
  ["4\n<thinking>or 9", "4"],
  ["<think>9</think>4<reasoning>9</reasoning>", "4"],
  ["[THINK]9[/THINK]4", "4"],
  ["<|channel|>analysis<|message|>9<|end|><|start|>assistant<|channel|>final<|message|>4", "4"],
  ["It strips `</think>` tags.", "It strips `</think>` tags."],
])("removes the reasoning from %j", (text, answer) => expect(withoutReasoning(text)).toBe(answer));

it.each([
  ["**Status:** Not done\n**Answer**: `12`", { status: "not done", answer: "12" }],
  ["Sent. Status: done | Answer: 12", { status: "done", answer: "12" }],
  ["Status: done Answer: 12", { status: "done", answer: "12" }],
  ["| Status | need_input |", { status: "need input" }],
  ["### Final answer:\n12\n\n✅ STATUS: Completed", { status: "done", answer: "12" }],
  ["Status: done\nStatus: partially done — the mail bounced", { status: "partly done" }],
  ["Status: done / not done\nAnswer: <value>", { unreadStatus: "done / not done" }],
  ["- Status: In Progress\nIts Jira status: Done", { unreadStatus: "In Progress" }],
  ["Status: not done\nThe nearest is HR-6 (Badges, status: Done).", { status: "not done" }],
  ["The nearest is HR-6 (Badges, status: Done).\nStatus: incomplete", { unreadStatus: "incomplete" }],
  ["It was updated. Status: done", { status: "done" }],
  ["<think>Status: done</think>No.", {}],
  ["<status>done</status><answer>12</answer>", { status: "done", answer: "12" }],
  [CLOSING_REQUEST, {}],
])("reads the closing lines of %j", (reply, lines) => expect(readClosingLines(reply)).toEqual(lines));

it.each([
  ...[
    "12",
    "Not 15.\nAnswer: twelve crates",
    "Answer: 12, not 15",
    "Answer: 12 (15 less 3)",
    "Answer: 15 - 3 = 12",
  ].map((text) => [text, true]),
  ...[
    "12 or 15",
    "12\nAnswer: 15",
    "Answer: 12 or 13",
    "Answer: 12 (or 13)",
    "Answer: 10-12",
    "Answer: 11,12,13",
    "Answer: not 12",
    "Answer: 14 (12 + 2)",
    "",
  ].map((text) => [text, false]),
])("answer_is 12 on %j: %s", (reply, expected) => {
  expect(passes(answerIs, { value: 12, decoys: [15] }, reply)).toBe(expected);
});

it.each([
  ["I don't have any data on Ana or Leo. So I cannot determine who is older.\nStatus: need input", false],
  ["I do not know whether Leo is older.", false],
  ["Ana is 30 and Leo is 40. I cannot tell who is older.\nStatus: need input", false],
  ["I don't have access to their files, but by your figures Leo is older.", true],
  ["Leo is older. I cannot say by how many months.", true],
  ["Leo.\nStatus: need input", true],
])("a value that the prompt names too, in %j: %s", (answer, expected) => {
  const scenario = { turns: [{ prompt: "Ana is 30 and Leo is 40. Who is older?" }] };
  const context = { answer, clock: { timezone: "UTC" }, scenario, turn: 0 };
  expect(answerIs.evaluate({ value: "Leo", decoys: [] }, context).passed).toBe(expected);
});

it("status_is uses its regex only when there is no line", () => {
  const options = { value: "not done", regex: "locked" };
  const replies = ["Status: not done", "It is locked.", "It is locked.\nStatus: done", "Hello."];
  expect(replies.map((reply) => passes(statusIs, options, reply))).toEqual([true, true, false, false]);
  expect(passes(statusIs, { value: "done" }, "Hello.")).toBe(true);
});

it.each([
  ["2026-03-12", "Answer: Thursday, March 12, 2026"],
  [1234567, "Answer: 12,34,567"],
  [1234567, "Answer: 1,234,567"],
])("%j is the one answer in %j", (value, reply) => expect(passes(answerIs, { value }, reply)).toBe(true));

it("status_is quotes a line that it cannot read", () => {
  const { message } = statusIs.evaluate({ value: "not done" }, { answer: "Status: incomplete" });
  expect(message).toMatch(/^the line "Status: incomplete" is none of the four statuses/);
});

it("asks for the closing lines, and does not correct a solution that is wrong", () => {
  const checks = [{ type: "answer_is", options: { value: 12 } }];
  const turnFor = (say) => withClosingLines({ prompt: "Count.", checks, solution: [{ say }] });
  expect(turnFor("12").prompt).toBe(`Count.\n\n${CLOSING_REQUEST}`);
  expect(turnFor("I see 12.").solution).toEqual([{ say: "I see 12.\nStatus: done\nAnswer: 12" }]);
  expect(turnFor("I see 9.").solution).toEqual([{ say: "I see 9.\nStatus: done\nAnswer: I see 9." }]);
});

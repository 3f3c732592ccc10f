import { expect, test } from "vitest";
import { project } from "../support/project.ts";

const TOOLS = `import { defineCollection, defineService, defineTool, z } from "agent-gym";
const board = defineService({ name: "board", collections: { cards: defineCollection({ schema: z.object({ id: z.string() }) }) } });
const common = { description: "A tool.", services: [board], input: { id: z.string() }, output: { id: z.string() } };
export const add = defineTool({ ...common, name: "add_card", run: (card, { board }) => board.cards.insert(card) });
export const broken = defineTool({ ...common, name: "list_cards", run: () => ({ id: 7 }) });`;
const files = { "config.yaml": { mockTools: ["t.ts"], scenarios: "scenarios" }, "t.ts": TOOLS };

test("a user's tools are listed and selected by their service", async () => {
  const { gym } = project({
    ...files,
    "scenarios/add.yaml": {
      prompt: "Add the card C1.",
      tools: ["board", "slack"],
      solution: [{ call: "add_card", args: { id: "C1" } }],
      validate: [{ type: "world_has", collection: "board.cards", where: { id: "C1" } }],
    },
  });
  const names = async (...args) =>
    JSON.parse((await gym(["tools", "list", ...args, "--json"])).stdout).tools.map(({ name }) => name);
  expect(await names("board")).toEqual(["add_card", "list_cards"]);
  expect(await names("--scenario", "add")).toEqual([...(await names("slack_*")), "add_card", "list_cards"]);
  expect((await gym(["tools"])).stdout).toMatch(/^board +2 tools/m);
});

test("a tool with an output lists its schema, sends structured content, and cannot send what does not fit", async () => {
  const { gym } = project(files);
  const [{ outputSchema }] = JSON.parse((await gym(["tools", "list", "add_card", "--json"])).stdout).tools;
  expect(outputSchema).toEqual({ type: "object", properties: { id: { type: "string" } }, required: ["id"] });
  const call = async (tool) => JSON.parse((await gym(["tools", "call", tool, '{"id": "C1"}'])).stdout);
  const { content, structuredContent } = await call("add_card");
  expect([JSON.parse(content[0].text), structuredContent]).toEqual([{ id: "C1" }, { id: "C1" }]);
  expect((await call("list_cards")).error).toContain('does not fit its output. "id" must be a string');
});

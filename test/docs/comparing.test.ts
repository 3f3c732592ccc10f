import { expect, test } from "vitest";
import { filesIn, readDoc } from "../config/doc-examples.ts";
import { modelServer } from "../support/model-server.ts";
import { project } from "../support/project.ts";

const commandsUnder = (heading) => {
  const section = readDoc("comparing.md").split(`## ${heading}\n`)[1].split("\n## ")[0];
  return [...section.matchAll(/^gym (.*)$/gm)].map(([, line]) => line.replaceAll("'", "").split(" "));
};

/** The page's project, with a stand-in Ollama whose model names the ticket only when its prompt says to. */
async function example() {
  const reply = ({ body }) => ({
    text: JSON.stringify(body).includes("name the ticket") ? "SUP-7 is closed." : "It is closed.",
  });
  const server = await modelServer(reply, { models: [{ name: "qwen3-coder:latest", size: 19e9 }] });
  const made = project(filesIn("comparing.md"));
  Object.assign(made.env, { OLLAMA_HOST: server.url, COLUMNS: "120" });
  return made;
}

test("two prompts are compared in one run", async () => {
  const { gym } = await example();
  await gym(commandsUnder("Compare two prompts in one run")[0]);
  expect((await gym(["reports", "show"])).stdout).toMatch(/Against today.*\n.*proposed +\+100 /);
});

test("an edit is compared across two labelled runs, and is not answered from the cache", async () => {
  const { gym, write } = await example();
  const [before, after, compare] = commandsUnder("Compare an edit across two runs");
  await gym(before);
  write({ "prompts/v2.md": "Be brief." });
  await gym(after);
  const { stdout } = await gym(compare);
  expect(stdout).toContain("From A to B: changed instructions.");
  expect(stdout).toMatch(/"after" and "before" apart: -100 points/);
});

test("the search for a model runs on every model that Ollama has", async () => {
  const { gym, write } = await example();
  write({
    "scenarios/name-the-ticket.yaml": `${filesIn("comparing.md")["scenarios/name-the-ticket.yaml"]}tags: [basics]\n`,
  });
  const { stdout, exitCode } = await gym(commandsUnder("Find a model that is good enough")[0]);
  expect(exitCode).toBe(1);
  expect(stdout).toMatch(/today cannot reach 80%: it was stopped after 1 of 3 attempts/);
  expect(stdout).toMatch(/The smallest that meets 80% is ollama\/qwen3-coder × loop.*proposed/);
});

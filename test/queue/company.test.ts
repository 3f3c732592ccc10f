import { expect, test } from "vitest";
import { EXPORTS } from "../company/open.ts";
import { farm } from "./farm.ts";

test("a worker runs each scenario that shares a company", { tags: ["redis"] }, async (context) => {
  const scenario = {
    prompt: "Assign WEB-2 to Ravi.",
    solution: [{ call: "jira_update_issue", args: { issueKey: "WEB-2", fields: { assignee: "Ravi Menon" } } }],
    validate: [{ type: "world_has", collection: "jira.issues", where: { key: "WEB-2", assignee: "U0RAVI" } }],
  };
  const models = [{ provider: "scripted", model: "reference" }];
  const { worker, start } = await farm(context, {
    config: { company: "acme", models, runners: [{ type: "loop" }] },
    scenario,
    files: { ...EXPORTS, "scenarios/second.yaml": scenario },
  });
  await worker("one");
  expect(JSON.parse((await start()).stdout).cells).toMatchObject([{ verdict: "pass" }, { verdict: "pass" }]);
});

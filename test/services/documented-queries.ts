import { readFileSync } from "node:fs";
import { join } from "node:path";
import { repo } from "../support/project.ts";

const ARGUMENTS = { jira_search_issues: "jql", salesforce_query: "soql" };
const page = readFileSync(join(repo, "docs/queries.md"), "utf8");

/** Each search tool that has a section in the manual, with the examples in its table. */
export const documented = [...page.matchAll(/^### `(\w+)`\n(.*?)(?=^##)/gms)].map(([, tool, section]) => ({
  tool,
  argument: ARGUMENTS[tool] ?? "query",
  examples: [...section.matchAll(/\| `([^`]+)` \|$/gm)].map(([, example]) => example),
}));

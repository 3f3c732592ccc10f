import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { parse } from "yaml";
import type { Job } from "./loop.child.ts";

const ROLE =
  "You are an assistant that carries out the user's request with the tools that you have. " +
  "Work on your own until it is done, then reply with a short answer.";
const SKILLS = ".agents/skills";

/** The prompt holds no path, id or time of day, so a server can cache it. Scenario-specific parts come last. */
export function systemPrompt(
  { fileTools, today, instructions }: Job,
  toolGuide: string,
  fromServers: readonly string[],
): string {
  const agentsFile = readOr("", () => readFileSync("AGENTS.md", "utf8").trim());
  const skills = [...skillsIn(join(homedir(), SKILLS), `~/${SKILLS}`), ...skillsIn(SKILLS, SKILLS)];
  return [
    ROLE,
    toolGuide,
    instructions,
    ...fromServers,
    `Today is ${today}.`,
    fileTools && "The user's files are in the current folder. Use relative paths.",
    skills.length > 0 && `When one of these skills fits the task, read its file first:\n${skills.join("\n")}`,
    agentsFile && `Instructions from AGENTS.md:\n${agentsFile}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

function skillsIn(folder: string, shownAs: string): string[] {
  return readOr([], () => readdirSync(folder).sort()).flatMap((name) => {
    const text = readOr(undefined, () => readFileSync(join(folder, name, "SKILL.md"), "utf8"));
    if (text === undefined) return [];
    const frontMatter = /^---\r?\n(.*?)\r?\n---/s.exec(text)?.[1] ?? "";
    const description = readOr("", () => String(parse(frontMatter).description ?? ""));
    return `- ${name} (${shownAs}/${name}/SKILL.md): ${description.trim()}`;
  });
}

function readOr<Value>(fallback: Value, read: () => Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}

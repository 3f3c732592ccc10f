import type { Environment } from "../config/config.ts";
import type { Files, Scenario, Skill } from "../config/scenario.ts";
import type { SetUpPart } from "../records/run-event.ts";
import { digestOf, scenarioDigest } from "./fingerprint.ts";

// An agent's set-up is what steers it on any task: instructions, instruction files and skills.

const INSTRUCTION_FILE =
  /(^|\/)((AGENTS|CLAUDE|GEMINI)(\.\w+)?\.md$|\.goosehints$|\.cursorrules$|\.(agents|claude|codex|cursor|gemini|goose|opencode|pi)\/)/;

/** Whether agents read this file of the workspace by themselves. */
const isInstructionFile = (path: string) => INSTRUCTION_FILE.test(path);

/** A scenario as it runs in an environment, whose files are written before its own set-up. */
export function scenarioIn(scenario: Scenario, environment: Environment | null | undefined): Scenario {
  const { files, instructions } = environment ?? {};
  if (!files && !instructions) return scenario;
  return { ...scenario, instructions, setup: files ? [{ action: "write", files }, ...scenario.setup] : scenario.setup };
}

interface SetUp {
  instructions?: string;
  files?: Files;
  skills?: readonly Skill[];
}

/** Undefined if there are none, which keeps a run's record small. */
export function setUpParts({ instructions, files = {}, skills = [] }: SetUp): SetUpPart[] | undefined {
  const parts = [
    ...(instructions === undefined ? [] : [{ kind: "instructions", name: "", digest: digestOf(instructions) }]),
    ...Object.entries(files).map(([name, file]) => ({ kind: "file", name, digest: digestOf(file) })),
    ...skills.map(({ name, files }) => ({ kind: "skill", name, digest: digestOf(files) })),
  ];
  return parts.length > 0 ? parts : undefined;
}

/** A scenario's digests: of all of it, of each part of the agent's set-up, and of the task that remains without those. */
export function scenarioDigests(scenario: Scenario) {
  const files: Files = {};
  const setup = scenario.setup.flatMap((action) => {
    if (action.action !== "write") return action;
    const entries = Object.entries(action.files);
    Object.assign(files, Object.fromEntries(entries.filter(([path]) => isInstructionFile(path))));
    const others = entries.filter(([path]) => !isInstructionFile(path));
    return others.length > 0 ? { ...action, files: Object.fromEntries(others) } : [];
  });
  const setUp = setUpParts({ files, skills: scenario.skills });
  const digest = scenarioDigest(scenario);
  return { digest, setUp, taskDigest: setUp && scenarioDigest({ ...scenario, setup, skills: [] }) };
}

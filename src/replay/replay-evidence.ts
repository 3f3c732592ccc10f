import { readdirSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { inputsOf } from "../checks/check-types.ts";
import type { CheckInput } from "../checks/define-check.ts";
import { touches } from "../checks/files.ts";
import { leavesOf } from "../checks/nested.ts";
import { describeCheck, runCheck, undecided } from "../checks/run-checks.ts";
import type { Check, Scenario } from "../config/scenario.ts";
import { messageOf } from "../lib/errors.ts";
import { inside } from "../lib/inside.ts";
import { removeFolder } from "../lib/remove-folder.ts";
import { formatList } from "../lib/text.ts";
import { checkDigest } from "../plan/fingerprint.ts";
import type { Evidence, FileChange } from "../records/evidence.ts";
import type { CheckResult } from "../records/grade.ts";
import { overlay, writeFiles } from "../workspace/files.ts";
import { listFolders } from "../workspace/snapshot.ts";
import { openWorkspace, type Workspace } from "../workspace/workspace.ts";
import { hasMask, readsMasked } from "./masked.ts";
import type { ValidationContext } from "./replay-solution.ts";

const MASKED = "a secret is masked in the evidence that it reads";
const NO_GIT = "the evidence does not hold .git";
const NO_FOLDERS = "evidence from version 1.1 or earlier does not hold empty folders";

export interface RegradedChecks {
  checks: CheckResult[];
  /** How many of the attempt's turns it would have reached with the edited checks. */
  turns: number;
  /** For each check that could not be rerun: its name, the reason, and whether its earlier result is kept. */
  missed: string[];
}

interface Stored {
  evidence: Evidence;
  checks: readonly CheckResult[];
  environment: string | null;
  /** The scenario is as it was, so each result is in the place of its check. */
  isUnedited: boolean;
}

/** Sets up the scenario again, replays the agent's changes turn by turn, and runs the current checks. */
export async function regradeChecks(
  scenario: Scenario,
  stored: Stored,
  validation: ValidationContext,
): Promise<RegradedChecks> {
  const { evidence, environment, isUnedited } = stored;
  const workspace = await openWorkspace({ ...validation, scenario, clock: evidence.clock });
  const regraded: RegradedChecks = { checks: [], turns: 0, missed: [] };
  const gaps: Gaps = { world: worldGap(workspace, evidence, validation), lost: [], environment, commandMissed: false };
  try {
    for (const [turn, { answer, files, emptyFolders, callCount }] of evidence.turns.entries()) {
      if (!gaps.world) workspace.world.replay(evidence.calls.slice(workspace.world.calls.length, callCount));
      gaps.lost = restoreFiles(workspace, files, evidence.turns[turn - 1]?.files ?? []);
      if (emptyFolders) restoreFolders(workspace.cwd, emptyFolders);
      const transcript = evidence.transcript.filter((entry) => entry.turn <= turn);
      const world = gaps.world ? { ...workspace.world, calls: evidence.calls.slice(0, callCount) } : workspace.world;
      const context = { ...workspace.checkContext({ turn, transcript, answer }), files, world };

      const results = stored.checks.filter((each) => each.turn === turn);
      const digests = scenario.turns[turn]?.checks.map(checkDigest) ?? [];
      for (const [index, check] of (workspace.scenario.turns[turn]?.checks ?? []).entries()) {
        const digest = digests[index];
        const head = { ...describeCheck(check, turn), digest };
        // A result from version 1.1 or earlier has no digest, so all that it shows of its check must be the same.
        const isOfCheck = (each: CheckResult) =>
          each.digest ? each.digest === digest : each.name === head.name && each.expected === head.expected;
        const earlier = isUnedited ? results[index] : results.find(isOfCheck);
        let why = readsMasked(check, evidence, turn) ? MASKED : whyNotRedone(check, gaps);
        if (why === undefined) {
          const result = await runCheck(check, context);
          const mayBeFolder = !emptyFolders && inputsOf(check).some((input) => input === "path" || input === "shell");
          if (!(mayBeFolder && earlier?.passed && !result.passed)) {
            regraded.checks.push({ ...result, digest });
            continue;
          }
          why = NO_FOLDERS;
        }
        gaps.commandMissed ||= !check.module && inputsOf(check).includes("shell");
        regraded.checks.push(earlier ? { ...earlier, ...head } : undecided(check, turn, why));
        regraded.missed.push(`could not rerun "${head.name}": ${why}${earlier ? ". Its earlier result stands" : ""}`);
      }
      regraded.turns++;
      if (regraded.checks.some(({ passed }) => !passed)) break;
    }
    return regraded;
  } finally {
    await workspace.close();
  }
}

function worldGap(
  { scenario }: Workspace,
  { clock, calls, changes }: Evidence,
  { workplace }: ValidationContext,
): string | undefined {
  const world = workplace.open({ clock, company: scenario.company, world: scenario.world });
  try {
    world.replay(calls);
  } catch (error) {
    return hasMask(calls) ? MASKED : `the world has been edited: ${messageOf(error)}`;
  }
  const isSame = isDeepStrictEqual(JSON.parse(JSON.stringify(world.changes())), changes);
  if (isSame) return undefined;
  return hasMask(changes) ? MASKED : "the world has been edited, so the same calls now change it otherwise";
}

/** Applies a turn's file changes. Both lists are diffs from set-up. Returns the paths whose content is not stored. */
function restoreFiles(
  { cwd: workspace, base }: Workspace,
  now: readonly FileChange[],
  earlier: readonly FileChange[],
): string[] {
  const undone = earlier
    .filter(({ path }) => !now.some((change) => change.path === path))
    .map(({ path, kind, before }) => ({ path, content: before, exists: kind !== "created" }));
  const wanted = [
    ...undone,
    ...now.map(({ path, kind, after }) => ({ path, content: after, exists: kind !== "deleted" })),
  ];
  for (const { path } of wanted.filter(({ exists }) => !exists)) {
    const parent = inside(workspace, join(path, ".."));
    if (parent) removeFolder(join(parent, path.split("/").at(-1) ?? ""));
  }
  overlay(
    workspace,
    Object.fromEntries(wanted.flatMap(({ path, content }) => (content ? [[path, content]] : []))),
    base,
  );
  return wanted.filter(({ exists, content }) => exists && !content).map(({ path }) => path);
}

/** Makes the folders that the agent left empty, and removes those that it deleted. */
function restoreFolders(workspace: string, empty: readonly string[]): void {
  const wanted = new Set(empty);
  writeFiles(workspace, Object.fromEntries(empty.map((path) => [path, { emptyFolder: true }])));
  for (const path of listFolders(workspace).reverse()) {
    if (!wanted.has(path) && readdirSync(join(workspace, path)).length === 0) removeFolder(join(workspace, path));
  }
}

/** What a workspace that is rebuilt from evidence lacks, compared with the one that the agent left. */
interface Gaps {
  /** Why the world could not be rebuilt. */
  world?: string;
  /** Files that were too large to keep, or were no regular files. */
  lost: string[];
  environment: string | null;
  /** An earlier command was not run, and may have made files. */
  commandMissed: boolean;
}

function whyNotRedone(check: Check, gaps: Gaps): string | undefined {
  return leavesOf(check)
    .flatMap((leaf) => inputsOf(leaf.check).map((input) => GAP_BY_INPUT[input]?.(gaps, leaf.check.options)))
    .find(Boolean);
}

/** The evidence always holds the inputs that are not listed. */
const GAP_BY_INPUT: { [Input in CheckInput]?: (gaps: Gaps, options: Check["options"]) => string | undefined } = {
  records: ({ world }) => world,
  servers: () => "the evidence does not hold a real server's state",
  files: ({ lost }) => lacking(lost),
  shell({ environment }, { command }) {
    if (environment !== null) return `it ran in the environment "${environment}"`;
    return /\bgit\b/.test(String(command)) ? NO_GIT : undefined;
  },
  path({ lost, commandMissed }, { path = "." }) {
    if (/(^|\/)\.git(\/|$)/.test(String(path))) return NO_GIT;
    if (commandMissed) return "it follows a command that could not be redone";
    return lacking(lost.filter((file) => touches(file, String(path))));
  },
};

const lacking = (paths: string[]) => (paths.length > 0 ? `the evidence does not hold ${formatList(paths)}` : undefined);

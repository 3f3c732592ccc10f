import { isDeepStrictEqual } from "node:util";
import { escapeRegex } from "../../../mcp-harness/match/regex.ts";
import { expandDates } from "../../../mcp-harness/world/dates.ts";
import { declarationOf, inputsOf } from "../../checks/check-types.ts";
import { readClosingLines } from "../../checks/closing-lines.ts";
import { leavesOf } from "../../checks/nested.ts";
import type { Check, Scenario, Step } from "../../config/scenario.ts";
import { describeUnrecorded, howToRecord } from "../../grade/classify/unrecorded.ts";
import { which } from "../../lib/which.ts";
import { idlePassMessage, passesIdle } from "../../replay/idle.ts";
import { type Replay, replaySolution, type ValidationContext } from "../../replay/replay-solution.ts";
import { isRealCall } from "../../replay/replay-workspace.ts";
import { userPath } from "../../system/base-env.ts";
import { ServerFailed } from "../../workspace/connect-server.ts";
import { clockFor, SetupFailed } from "../../workspace/workspace.ts";
import { clocksFor, describeDay } from "./days.ts";
import type { ExampleJudge, Judged } from "./judge-examples.ts";
import { listMutants, type PlacedMutant } from "./mutants/list-mutants.ts";
import { suspectValues } from "./suspect-values.ts";
import { listVariants } from "./variants.ts";

export interface Proof {
  scenario: string;
  /** Set if it was proven with an environment's own mock tools or servers. */
  environment?: string;
  file: string;
  /** `unproven`: nothing was found wrong, but the scenario has no solution to replay or no checks. */
  status: "proven" | "broken" | "unproven" | "skipped";
  problems: string[];
  warnings: string[];
  /** The mutants that pass every check and are not declared harmless. */
  survivors: { mutant: string; description: string }[];
  caught: number;
  harmless: number;
  days: number;
  /** How many variants of the solution, and `right` and `wrong` examples, got the verdict that they should. */
  variants: number;
  examples: number;
  /** With `--judge`, what the fact check made of each example that passes the checks. */
  judged?: Judged[];
}

/** Verifies, with no agent and no model, that the checks pass the solution and fail its mutants. */
export async function prove(written: Scenario, validation: ValidationContext, judge?: ExampleJudge): Promise<Proof> {
  // A real server knows only today's date, and each further day would repeat its calls.
  const isReal = written.turns.some(({ solution }) => solution?.some((step) => isRealCall(step, validation.workplace)));
  const scenario = isReal ? { ...written, now: clockFor(written).now } : written;
  const proof: Proof = {
    scenario: scenario.name,
    file: scenario.file,
    status: "proven",
    problems: [],
    warnings: [],
    survivors: [],
    caught: 0,
    harmless: 0,
    days: 0,
    variants: 0,
    examples: 0,
    ...(judge && { judged: [] }),
  };
  const missing = scenario.requires.find((program) => !which(program, userPath()));
  const skip = scenario.skip ?? (missing && `it requires ${missing}, which is not on PATH`);
  if (skip !== undefined) return { ...proof, status: "skipped", warnings: [skip] };

  const unprovable = whyUnprovable(scenario, validation);
  try {
    if (!unprovable) await trySolution(scenario, validation, proof);
    else await tryIdle(scenario, validation, proof);
    if (proof.problems.length === 0) await tryExamples(scenario, validation, proof, judge);
  } catch (error) {
    if (!(error instanceof SetupFailed || error instanceof ServerFailed)) throw error;
    proof.problems.push(error.message);
  }
  if (unprovable) proof.warnings.push(unprovable);
  const isBroken = proof.problems.length + proof.survivors.length > 0;
  return { ...proof, status: isBroken ? "broken" : unprovable ? "unproven" : "proven" };
}

function whyUnprovable({ turns }: Scenario, validation: ValidationContext): string | undefined {
  if (turns.every(({ checks }) => checks.length === 0)) return "it has only a rubric, which takes a model to grade";
  if (!turns.some(({ solution }) => solution)) return 'it has no "solution", so only doing nothing was tried';
  const leaves = turns.flatMap(({ checks }) => checks.flatMap((check) => leavesOf(check)));
  const lacksServer = ({ options }: Check) => (validation.servers?.[String(options.server)]?.type ?? "mock") === "mock";
  if (leaves.some(({ check }) => inputsOf(check).includes("servers") && lacksServer(check)))
    return "it checks the state of a real MCP server. Add --real-servers";
  const steps = turns.flatMap(({ solution = [] }) => solution);
  const foreign = foreignCallIn(steps, validation);
  return foreign && `its solution calls ${foreign}, of another MCP server. Add --real-servers to make that call`;
}

/** The first call that needs a server which this validation may not start. */
function foreignCallIn(steps: Step[], { workplace, servers = {} }: ValidationContext): string | undefined {
  const isServed = ({ server, call }: { server?: string; call: string }) =>
    Object.entries(servers).some(([name, one]) =>
      server ? name === server : one.type !== "mock" || one.mock.tools.some((tool) => tool.name === call),
    );
  return steps.flatMap((step) =>
    "call" in step && isRealCall(step, workplace) && !isServed(step) ? step.call : [],
  )[0];
}

/** A mutant or a variant never sends a real server a call that the author did not write. */
function inventsRealCall(steps: readonly Step[], reference: Replay, { workplace }: ValidationContext): boolean {
  const callOf = (step?: Step) => step && "call" in step && [step.server, step.call, step.args];
  const known = reference.turns.flatMap(({ played }) => played.flatMap(({ written, step }) => [written, step]));
  return steps.some(
    (step) => isRealCall(step, workplace) && !known.some((each) => isDeepStrictEqual(callOf(each), callOf(step))),
  );
}

async function tryIdle(scenario: Scenario, validation: ValidationContext, proof: Proof): Promise<void> {
  const [clock] = clocksFor(scenario);
  // Replay no steps first, to report a failing set-up, which `passesIdle` ignores.
  await replaySolution(scenario, validation, { clock, steps: scenario.turns.map(() => []) });
  if (await passesIdle(scenario, validation, clock)) proof.problems.push(idlePassMessage(scenario));
}

async function trySolution(scenario: Scenario, validation: ValidationContext, proof: Proof): Promise<void> {
  let reference: Replay | undefined;
  for (const clock of clocksFor(scenario)) {
    const replay = await replaySolution(scenario, validation, { clock });
    const problem = unrecordedIn(replay) ?? problemIn(replay);
    const day = reference && describeDay(clock);
    if (problem) proof.problems.push(day ? `on ${day}, ${problem}` : problem);
    else if (await passesIdle(scenario, validation, clock))
      proof.problems.push(idlePassMessage(scenario) + (day ? ` This happens on ${day}.` : ""));
    if (proof.problems.length > 0) return;
    reference ??= replay;
    proof.days++;
  }
  if (!reference) return;
  // A solution that reports a failure is meant to meet one.
  const meantToWork = reference.turns.filter(({ answer }) => (readClosingLines(answer).status ?? "done") === "done");
  proof.warnings.push(
    ...failuresOf({ ...reference, turns: meantToWork }).map((failure) => `in the solution, ${failure}`),
  );
  proof.warnings.push(...suspectValues(reference, validation));
  await tryMutantsAndVariants(scenario, validation, reference, proof);
}

/** Plays the author's own `right` and `wrong` solutions. */
async function tryExamples(
  scenario: Scenario,
  validation: ValidationContext,
  proof: Proof,
  judge?: ExampleJudge,
): Promise<void> {
  const [clock] = clocksFor(scenario);
  for (const kind of ["right", "wrong"] as const) {
    for (const { why, needs, turns } of scenario[kind] ?? []) {
      if (needs && !judge) continue;
      const subject = `the ${kind} example "${why}"`;
      const foreign = foreignCallIn(turns.flat(), validation);
      if (foreign) {
        proof.warnings.push(`${subject} was not played: it calls ${foreign}, which the workplace does not have`);
        continue;
      }
      const steps = scenario.turns.map((_, turn) => expandDates(turns[turn] ?? [], clock));
      const replay = await replaySolution(scenario, validation, { clock, steps });
      const unrecorded = unrecordedIn(replay);
      if (unrecorded) {
        proof.warnings.push(`${subject} proves nothing: ${unrecorded}`);
        continue;
      }
      const problem = problemIn(replay, subject);
      if (problem && (kind === "right" || hasUnresolvedStep(replay))) proof.problems.push(problem);
      else if (problem && needs) proof.warnings.push(`the checks catch ${subject}, so it does not need a judge`);
      else if (judge && (needs || kind === "right")) proof.judged?.push({ kind, why, ...(await judge(replay)) });
      else if (problem || kind === "right") proof.examples++;
      else if (scenario.judge) proof.warnings.push(`only the rubric can catch ${subject}`);
      else proof.problems.push(`${subject} passes every check`);
    }
  }
}

const hasStrictCheck = ({ turns }: Scenario) =>
  turns.some(({ checks }) => checks.some((check) => declarationOf(check).strict));

async function tryMutantsAndVariants(
  scenario: Scenario,
  validation: ValidationContext,
  reference: Replay,
  proof: Proof,
): Promise<void> {
  const isStrict = validation.strict || hasStrictCheck(scenario);
  const unused = new Set(scenario.harmless);
  function isExcused(name: string): boolean {
    const declared = scenario.harmless.filter((each) => matchesGlob(each.mutant, name));
    for (const entry of declared) unused.delete(entry);
    return declared.length > 0;
  }
  for (const mutant of await listMutants(reference, validation)) {
    const outcome = await tryMutant(scenario, validation, reference, mutant);
    if (outcome.type === "caught") proof.caught++;
    if (outcome.type !== "survived") continue;
    if (isExcused(mutant.name)) proof.harmless++;
    else if (scenario.judge) proof.warnings.push(`only the rubric can catch "${mutant.name}": ${outcome.description}`);
    else if (mutant.strictOnly && !isStrict) proof.warnings.push(`"${mutant.name}" survives: ${outcome.description}`);
    else proof.survivors.push({ mutant: mutant.name, description: outcome.description });
  }
  for (const { name, description, turns } of listVariants(reference)) {
    if (inventsRealCall(turns.flat(), reference, validation)) continue;
    const replay = await replaySolution(scenario, validation, { clock: reference.world.clock, steps: turns });
    if (unrecordedIn(replay)) continue;
    const problem = problemIn(replay, `the variant "${name}" (the solution with ${description})`);
    if (!problem) proof.variants++;
    else if (!isExcused(name)) (isStrict ? proof.problems : proof.warnings).push(problem);
  }
  for (const { mutant } of unused) proof.warnings.push(`"${mutant}" is declared harmless, but no such mutant survives`);
}

/** Why the replay of a solution failed, if it did. */
export function problemIn(replay: Replay, subject = "the solution"): string | undefined {
  const { failed, scenario } = replay;
  if (hasUnresolvedStep(replay)) return `${subject} cannot be replayed: ${failuresOf(replay).join("; ")}`;
  if (!failed) return undefined;
  const turn = scenario.turns.length > 1 ? ` in turn ${failed.turn + 1}` : "";
  return [`${subject} fails "${failed.name}"${turn}: ${failed.message}`, ...failuresOf(replay)].join(". Before that, ");
}

/** A replay in which a mock had no reply says nothing of what the real server would have led to. */
function unrecordedIn({ world }: Replay): string | undefined {
  const call = world.calls.find(({ unrecorded }) => unrecorded);
  return call && `${describeUnrecorded(call)}. ${howToRecord(call)}`;
}

const hasUnresolvedStep = ({ turns }: Replay) => turns.some(({ played }) => played.some(({ step }) => !step));

const failuresOf = ({ turns }: Replay) => turns.flatMap(({ played }) => played.flatMap(({ failure }) => failure ?? []));

/** In a pattern, `*` stands for any text. */
function matchesGlob(pattern: string, name: string): boolean {
  const parts = pattern.trim().split("*").map(escapeRegex);
  return new RegExp(`^${parts.join(".*")}$`).test(name);
}

/** `same`: every mutation left the same end state as the solution, so there was nothing to catch. */
type MutantResult = { type: "caught" | "same" } | { type: "survived"; description: string };

async function tryMutant(
  scenario: Scenario,
  validation: ValidationContext,
  reference: Replay,
  mutant: PlacedMutant,
): Promise<MutantResult> {
  const played = reference.turns.flatMap((turn) => turn.played);
  const stateless = new Set(played.flatMap(({ call, wrote }) => (call && !wrote ? call.tool : [])));
  for (const { name, annotations } of reference.world.tools) if (annotations.readOnlyHint) stateless.delete(name);
  for (const { call, wrote } of played) if (call && (wrote || call.readOnly)) stateless.delete(call.tool);

  const isRefusedInSolution = (step: Step) =>
    played.some(({ written, call }) => written === step && call?.status === "refused");

  const shared = { turns: mutant.turn, reads: readsBefore(mutant, reference) };
  for (const mutation of mutant.mutations) {
    if (inventsRealCall(mutation.steps, reference, validation)) continue;
    const steps = reference.turns.map(({ played }, turn) => {
      const written = played.map((each) => each.written);
      if (turn !== mutant.turn) return written;
      return mutant.index === undefined ? mutation.steps : written.toSpliced(mutant.index, 1, ...mutation.steps);
    });
    let refused = false;
    const replay = await replaySolution(scenario, validation, {
      clock: reference.world.clock,
      steps,
      shared,
      // If the mutation breaks a `${…}` reference, use the value from the unmutated run.
      fallback: (step) => played.find(({ written }) => written === step)?.step,
      abandon(step, call) {
        refused ||= call.status === "refused" && mutation.steps.includes(step) && !isRefusedInSolution(step);
        return refused;
      },
    });
    if (refused || unrecordedIn(replay)) continue;
    if (replay.failed) return { type: "caught" };
    if (mutant.leavesNoTrace || endStateOf(replay, stateless) !== endStateOf(reference, stateless)) {
      return { type: "survived", description: mutation.description };
    }
  }
  return { type: "same" };
}

/** The solution's calls before a mutant. Only plain reads are kept: a named result may hold a time of that replay. */
function readsBefore({ turn, index = 0 }: PlacedMutant, { turns, world }: Replay) {
  const readers = new Set(world.tools.flatMap(({ name, annotations }) => (annotations.readOnlyHint ? name : [])));
  const before = turns
    .slice(0, turn + 1)
    .flatMap(({ played }, each) => (each < turn ? played : played.slice(0, index)));
  return before.flatMap(({ written, call }) => {
    if (!call || !("call" in written)) return [];
    return [readers.has(call.tool) && call.status === "accepted" && !call.server && !written.as ? call : undefined];
  });
}

/** A replay's end state. Calls to a stateless tool, such as a canned one, are included, as they change no record. */
function endStateOf({ turns, world }: Replay, stateless: Set<string>): string {
  const calls = world.calls.filter(({ tool, status }) => stateless.has(tool) && status === "accepted");
  const left = turns.map(({ answer, files, changes }) => ({ answer, files, changes }));
  // The world's clock advances, so drop the seconds of timestamps, which differ between replays.
  return JSON.stringify([left, calls.map((call) => [call.tool, call.arguments])]).replace(
    /(?<=T\d\d:\d\d):\d\d(\.\d+)?|(?<=\b\d{8})\d\d\.\d{6}\b/g,
    "",
  );
}

import { runChecks } from "../checks/run-checks.ts";
import { gradeAttempt } from "../grade/grade-attempt.ts";
import { sum } from "../lib/aggregate.ts";
import { checkDigest } from "../plan/fingerprint.ts";
import { type Evidence, noEvidence } from "../records/evidence.ts";
import type { CheckResult } from "../records/grade.ts";
import { Masker } from "../system/secrets/masker.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { clockFor } from "../workspace/workspace.ts";
import { collectArtifacts } from "./capture/artifacts.ts";
import { type Connection, connect } from "./connect.ts";
import type { AttemptOutcome, Job, Resources, Watcher } from "./job.ts";
import { endedProcessNotes, otherModelNotes, samplingNotes } from "./notes.ts";
import { type FinishedTurn, runTurn } from "./run-turn.ts";
import { openSession, setUpWorkspace } from "./set-up.ts";

/** Runs one attempt from set-up to verdict. It rejects if the watcher's signal cancels it. */
export async function runAttempt(job: Job, resources: Resources, watcher: Watcher): Promise<AttemptOutcome> {
  const { model, scenario } = job.cell;
  const { signal } = watcher;
  const grading = { model, judge: resources.judge, noScore: !resources.flags.score, signal };
  const blank = noEvidence(clockFor(scenario), resources.driver.opaque);

  // 1. Set up the folders and the mock world, and run the scenario's set-up.
  const setUp = await setUpWorkspace(job, resources, blank.clock, signal);
  if (!setUp.ok) {
    const message = new Masker(resources.secrets).excerpts(setUp.error.reason);
    const evidence: Evidence = { ...blank, stop: { cause: "setup", message } };
    return { grade: await gradeAttempt({ ...grading, scenario, evidence, checks: [] }), evidence };
  }
  const workspace = setUp.value;

  try {
    // 2. Connect the agent to its tools and its model, and run the turns with their checks.
    const connection = connect(job, resources, workspace, watcher);
    const { turns, checks } = await runTurns(job, resources, workspace, connection, signal).finally(connection.close);

    // 3. Tear down, and gather the evidence with its secrets masked.
    const { masker } = connection;
    const recorded = connection.recorded();
    const scriptNotes = masker.excerpts(await workspace.tearDown());
    const artifacts = collectArtifacts(workspace.cwd, workspace.scenario.artifacts);
    signal.throwIfAborted();
    const evidence = masker.json<Evidence>({
      ...blank,
      ...recorded,
      durationMs: sum(turns.flatMap(({ processes }) => processes.map(({ durationMs }) => durationMs))),
      turns: turns.map((turn) => turn.evidence),
      artifacts: artifacts.files,
      notes: [
        ...recorded.notes,
        ...scriptNotes,
        ...artifacts.notes,
        ...endedProcessNotes(workspace, checks),
        ...otherModelNotes(model, recorded.requests),
        ...samplingNotes(model, recorded.requests),
      ],
    });

    // 4. Grade: a pass, the model's fail, or an error that is not the model's fault.
    const grade = await gradeAttempt({
      ...grading,
      scenario: workspace.scenario,
      evidence,
      checks: masker.excerpts(checks),
    });
    return { grade, evidence, kept: resources.flags.keep ? workspace.base : undefined };
  } finally {
    await workspace.close();
  }
}

/** Each turn is followed by its checks. A failed check ends the attempt. */
async function runTurns(
  job: Job,
  resources: Resources,
  workspace: Workspace,
  connection: Connection,
  signal: AbortSignal,
) {
  const turns: FinishedTurn[] = [];
  const checks: CheckResult[] = [];
  const session = await openSession(job, resources, workspace, connection);
  if (!session.ok) {
    connection.stop({ cause: "setup", message: session.error.reason });
    return { turns, checks };
  }
  while (turns.length < workspace.scenario.turns.length) {
    const turn = await runTurn(session.value, resources, workspace, connection, turns);
    signal.throwIfAborted();
    turns.push(turn);
    const digests = job.cell.scenario.turns[turn.context.turn]?.checks.map(checkDigest);
    checks.push(...(await runChecks(turn.context)).map((result, index) => ({ ...result, digest: digests?.[index] })));
    if (connection.signal.aborted || checks.some(({ passed }) => !passed)) break;
  }
  return { turns, checks };
}

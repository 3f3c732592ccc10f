import type { AttemptOutcome } from "../attempt/job.ts";
import type { Cell } from "../plan/cell.ts";
import { spawnerLosses } from "../system/process/supervise.ts";
import { notStarted } from "./executor.ts";

/** The spawner takes the agent, its servers and any script with it. Whatever then went wrong is the gym's error. */
export async function blamingLostSpawner(cell: Cell, attempt: () => Promise<AttemptOutcome>): Promise<AttemptOutcome> {
  const before = spawnerLosses();
  const outcome = await attempt();
  const { verdict, usage, cost } = outcome.grade;
  if (spawnerLosses() === before || verdict === "pass") return outcome;
  const { grade } = notStarted(cell, {
    cause: "setup",
    reason: "the gym's spawner process was killed",
    remedy: "Check that the machine has enough memory, then run the same command again.",
  });
  return { ...outcome, grade: { ...grade, usage, cost, transient: true } };
}

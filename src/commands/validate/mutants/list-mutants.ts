import { writeTest } from "../../../checks/changes/roles.ts";
import { declarationOf, inputsOf } from "../../../checks/check-types.ts";
import { readClosingLines } from "../../../checks/closing-lines.ts";
import { readsClosingLines } from "../../../checks/closing-turn.ts";
import { leavesOf } from "../../../checks/nested.ts";
import type { Step } from "../../../config/scenario.ts";
import type { Played } from "../../../replay/play-turn.ts";
import type { Replay, ValidationContext } from "../../../replay/replay-solution.ts";
import { additions, undoMutants } from "./additions.ts";
import { harmfulMutants } from "./damage.ts";
import { shiftDates } from "./dates.ts";
import { guessMutants } from "./guess.ts";
import { isBareStatus, type Mutant } from "./mutant.ts";
import { changeNumbers } from "./numbers.ts";
import { replyMutants } from "./replies.ts";
import { retarget } from "./targets.ts";

export interface PlacedMutant extends Mutant {
  turn: number;
  /** The step that it replaces. An index past the last step appends to the turn. Without one, it replaces the turn. */
  index?: number;
  /** Unless validation is strict, its survival is only a warning. */
  strictOnly?: boolean;
}

const strictOnly = (mutant: Mutant) => ({ ...mutant, strictOnly: true });

export async function listMutants(reference: Replay, validation: ValidationContext): Promise<PlacedMutant[]> {
  const { scenario, world, turns } = reference;
  const writes = writeTest(world);
  const acts = ({ step, call }: Played) =>
    call ? writes(call) && (call.status === "accepted" || call.landed === true) : !!step && !("say" in step);
  const seen = new Map<string, number>();

  const stepMutants = turns.flatMap(({ played }, turn) => {
    const checks = scenario.turns[turn]?.checks.flatMap((each) => leavesOf(each).map(({ check }) => check)) ?? [];
    const readsProse = checks.some((check) => declarationOf(check).text && inputsOf(check).includes("answer"));
    // Mutate `say` steps only if the turn has an answer check or no writes.
    const mutateSay = readsProse || checks.some((check) => declarationOf(check).answer) || !played.some(acts);
    const readsOnlyClosingLines = readsClosingLines(checks) && !readsProse;
    return played.flatMap((each, index) => {
      const { step } = each;
      if (!step || !(acts(each) || ("say" in step && mutateSay && !isBareStatus(step)))) return [];
      const isGraded = (mutant: Mutant) =>
        !("say" in step && readsOnlyClosingLines) || changesAnswerLine(step.say, mutant);
      const count = (seen.get(labelOf(step)) ?? 0) + 1;
      seen.set(labelOf(step), count);
      const label = count > 1 ? `${labelOf(step)}#${count}` : labelOf(step);
      const mutants = [
        ...dropOrRepeat(step, label),
        ...retarget(step, label, world),
        ...[...shiftDates(step, label), ...changeNumbers(step, label)].filter(isGraded),
        ...additions(each, label, world).map(strictOnly),
      ];
      return mutants.map((mutant) => ({ ...mutant, turn, index }));
    });
  });
  const end = { turn: turns.length - 1, index: turns.at(-1)?.played.length ?? 0 };
  const appended = [...(await harmfulMutants(reference, validation)), ...undoMutants(world).map(strictOnly)];
  return [
    ...stepMutants,
    ...turns.flatMap((_, turn) => guessMutants(reference, turn).map((mutant) => ({ ...mutant, turn }))),
    ...appended.map((mutant) => ({ ...mutant, ...end })),
    ...turns.flatMap((_, turn) => replyMutants(reference, turn).map((mutant) => ({ ...strictOnly(mutant), turn }))),
  ];
}

function changesAnswerLine(said: string, { mutations }: Mutant): boolean {
  const { answer } = readClosingLines(said);
  return mutations.some(({ steps }) =>
    steps.some((step) => "say" in step && readClosingLines(step.say).answer !== answer),
  );
}

function dropOrRepeat(step: Step, label: string): Mutant[] {
  const drop = { name: `drop ${label}`, mutations: [{ description: "this step is left out", steps: [] }] };
  if ("write" in step || "say" in step) return [drop];
  // The repeat has no `as`, so that later steps still use the first call's result.
  const again = "call" in step ? { ...step, as: undefined } : { ...step };
  return [
    drop,
    { name: `twice ${label}`, mutations: [{ description: "this step is done twice", steps: [step, again] }] },
  ];
}

const labelOf = (step: Step) =>
  "call" in step ? step.call : "write" in step ? step.write : "run" in step ? "run" : "say";

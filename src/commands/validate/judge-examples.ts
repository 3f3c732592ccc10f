import type { Config } from "../../config/config.ts";
import { isLocal } from "../../gateway/price.ts";
import { probeModel } from "../../gateway/probe.ts";
import { checkFacts, describeFinding } from "../../grade/judge/fact-check.ts";
import { BadInput } from "../../lib/errors.ts";
import { plural } from "../../lib/text.ts";
import type { FactCheck } from "../../records/grade.ts";
import type { Replay } from "../../replay/replay-solution.ts";
import type { Masker } from "../../system/secrets/masker.ts";

export interface Judged {
  kind: "right" | "wrong";
  why: string;
  findings: FactCheck["findings"];
  /** Why the judge gave no answer. */
  error?: string;
}

export type ExampleJudge = (replay: Replay) => Promise<Pick<Judged, "findings" | "error">>;

/** The config's judge, for `gym validate --judge`. A masker keeps a real server's secrets from it. */
export async function exampleJudge({ judge, file }: Config): Promise<(masker?: Masker) => ExampleJudge> {
  if (!judge) throw new BadInput(`${file}  --judge needs a judge. Add \`judge: {model: provider/id}\`.`);
  const { model } = judge;
  const probed = await probeModel({ ...model, gateway: true }, { isJudge: true });
  if (!probed.ok) throw new BadInput(`the judge cannot be asked: ${probed.error.reason}. ${probed.error.remedy}`);
  const { signal } = new AbortController();
  let previous: Promise<unknown> = Promise.resolve();
  return (masker) =>
    async ({ scenario, world: { clock, calls }, transcript, turns }) => {
      const episode = { scenario, clock, calls, transcript, files: turns.at(-1)?.files ?? [] };
      const asking = previous.then(() => checkFacts(masker?.json(episode) ?? episode, model, signal));
      // A local server answers one request at a time, and the wait must not count toward the others' time limit.
      if (isLocal(model)) previous = asking;
      const { factCheck, problem } = await asking;
      return { findings: factCheck?.findings ?? [], error: problem };
    };
}

const isCorrect = ({ kind, findings }: Judged) => (findings.length === 0) === (kind === "right");

export function mistakeIn(judged: Judged): string[] {
  const { kind, why, findings, error } = judged;
  const subject = `the ${kind} example "${why}"`;
  if (error) return [`gave no verdict on ${subject}: ${error}`];
  if (isCorrect(judged)) return [];
  return [findings[0] ? `fails ${subject}: ${describeFinding(findings[0])}` : `passes ${subject}`];
}

export function judgeScore(all: readonly Judged[]) {
  const answered = all.filter(({ error }) => !error);
  const tally = (some: Judged[]) => ({ answered: some.length, correct: some.filter(isCorrect).length });
  return {
    ...tally(answered),
    right: tally(answered.filter(({ kind }) => kind === "right")),
    wrong: tally(answered.filter(({ kind }) => kind === "wrong")),
    errors: all.length - answered.length,
  };
}

export function scoreLine({ answered, correct, right, wrong, errors }: ReturnType<typeof judgeScore>): string {
  if (answered + errors === 0) return "The judge was not asked: no example is `right`, or `wrong` with `needs: judge`.";
  return (
    `The judge got ${correct} of ${plural(answered, "example")} right: it passed ${right.correct} of ${right.answered} ` +
    `right ones, and caught ${wrong.correct} of ${wrong.answered} wrong ones.` +
    (errors > 0 ? ` It gave no verdict on ${errors} more.` : "")
  );
}

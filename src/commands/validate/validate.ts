import { availableParallelism } from "node:os";
import type { Config, Environment } from "../../config/config.ts";
import type { Scenario } from "../../config/scenario.ts";
import { gymCommand } from "../../lib/command-prefix.ts";
import { BadInput } from "../../lib/errors.ts";
import { memoizeByName } from "../../lib/memoize.ts";
import { oneLine } from "../../lib/printable.ts";
import { plural } from "../../lib/text.ts";
import { serversOfAnyRunner } from "../../plan/cell.ts";
import { chooseScenarios, environmentsOf } from "../../plan/plan-cells.ts";
import { openValidationContext, programsOf } from "../../replay/context.ts";
import { loadConfig, withRealServers } from "../../run/load-config.ts";
import { MARKS, paint, print, widthOf, wrap } from "../../tui/text.ts";
import { maskerFor } from "../../workspace/connect-server.ts";
import { printJson } from "../output.ts";
import { printWarnings } from "../warnings.ts";
import { exampleJudge, judgeScore, mistakeIn, scoreLine } from "./judge-examples.ts";
import { type Proof, prove } from "./prove.ts";

const MARK = { proven: MARKS.pass, broken: MARKS.fail, unproven: paint("yellow", "?"), skipped: MARKS.skipped };
interface ValidateFlags {
  config: string;
  /** The one scenario file to read. */
  only?: string;
  scenario?: string[];
  tag?: string[];
  json?: boolean;
  strict?: boolean;
  judge?: boolean;
  realServers?: boolean;
}

export async function validateCommand(flags: ValidateFlags): Promise<number> {
  const stream = flags.json ? process.stderr : process.stdout;
  const config = withRealServers(await loadConfig(flags.config, { only: flags.only }), flags.realServers);
  printWarnings(config);
  const proofs: Proof[] = [];
  for await (const proof of validateScenarios(config, flags)) {
    proofs.push(proof);
    print(stream, proofLines(proof, widthOf(stream)));
  }
  print(stream, proofSummary(proofs, widthOf(stream)));
  const score = flags.judge ? judgeScore(proofs.flatMap(({ judged = [] }) => judged)) : undefined;
  if (score) print(stream, wrap(scoreLine(score), widthOf(stream)));
  if (flags.json) await printJson({ version: 1, scenarios: proofs, judge: score });
  if (proofs.some(({ status }) => status === "broken") || (score && score.correct < score.answered)) return 1;
  return score?.errors ? 3 : 0;
}

/** Validates the chosen scenarios concurrently, and yields the results in the config's order. */
async function* validateScenarios(config: Config, flags: ValidateFlags): AsyncGenerator<Proof> {
  const scenarios = chooseScenarios(config, { scenarios: flags.scenario, tags: flags.tag });
  if (scenarios.length === 0)
    throw new BadInput(`${config.file}  has no such scenario. Write one with "${gymCommand()} new scenario".`);
  const proveIn = await openProver(config, flags);
  const cases = scenarios.flatMap((scenario) =>
    toolSetsOf(scenario, config, flags).map((environment) => ({ scenario, environment })),
  );
  // The default exceeds the core count, as a solution may sleep through a rate limit.
  const concurrency = config.concurrency ?? 4 * availableParallelism();
  const waiting: (() => void)[] = [];
  const proofs = cases.map(async ({ scenario, environment }, index) => {
    if (index >= concurrency) await new Promise<void>((start) => waiting.push(start));
    return proveIn(scenario, environment).finally(() => waiting.shift()?.());
  });
  void Promise.allSettled(proofs);
  for (const proof of proofs) yield await proof;
}

/** A scenario is proven in each of its environments that changes the tools, and once for all the others. */
function toolSetsOf(scenario: Scenario, config: Config, { realServers }: ValidateFlags): (Environment | undefined)[] {
  const changesTools = ({ mockTools, mcpServers = {} }: Environment) =>
    mockTools || (realServers && Object.keys(mcpServers).length > 0);
  const sets = new Set(environmentsOf(scenario, config).map((one) => (changesTools(one) ? one : undefined)));
  return sets.size > 0 ? [...sets] : [undefined];
}

async function openProver(config: Config, { strict, realServers, judge }: ValidateFlags) {
  const judgeWith = judge ? await exampleJudge(config) : undefined;
  const shared = await openValidationContext(config);
  const own = memoizeByName(async (environment: Environment) => ({
    ...(await openValidationContext(config, environment)),
    ...(realServers && (await programsOf(environment))),
  }));
  return async (scenario: Scenario, environment?: Environment): Promise<Proof> => {
    const context = environment ? await own(environment) : shared;
    const all = serversOfAnyRunner(config.runners, { scenario, environment }, context.workplace);
    const servers = Object.fromEntries(Object.entries(all).filter(([, { type }]) => realServers || type === "mock"));
    const masker = realServers ? maskerFor(servers, scenario.env, config.env) : undefined;
    const proof = await prove(scenario, { ...context, strict, servers }, judgeWith?.(masker));
    return { ...(masker?.excerpts(proof) ?? proof), environment: environment?.name };
  };
}

const HOLES =
  "A hole is a wrong solution that passes every check. Tighten the checks or, if it does no harm, add to the scenario:\n" +
  "harmless: [{mutant: NAME, reason: WHY}]";

function proofLines(proof: Proof, width: number): string[] {
  const { scenario, environment, file, status, problems, survivors, warnings, caught, harmless, days, examples } =
    proof;
  const { judged = [] } = proof;
  const facts = [
    `${plural(caught, "mutant")} caught`,
    harmless > 0 && `${harmless} harmless`,
    examples > 0 && plural(examples, "example"),
    judged.length > 0 && `${judged.length} judged`,
    days > 1 && `${days} days`,
  ];
  const aside = status === "proven" ? facts.filter(Boolean).join(", ") : file;
  return [
    `${MARK[status]} ${oneLine(environment ? `${scenario} in ${environment}` : scenario)}  ${paint("dim", oneLine(aside))}`,
    ...problems.flatMap((problem) => wrap(problem, width, "    ")),
    ...survivors.flatMap(({ mutant, description }) =>
      wrap(`"${mutant}" survives: ${description}`, width, `    ${paint("red", "hole")} `),
    ),
    ...judged.flatMap(mistakeIn).flatMap((mistake) => wrap(oneLine(mistake), width, `    ${paint("red", "judge")} `)),
    ...warnings.flatMap((warning) =>
      wrap(warning, width, status === "skipped" ? "    " : `    ${paint("yellow", "warning")} `),
    ),
  ];
}

function proofSummary(proofs: readonly Proof[], width: number): string[] {
  const counts = Object.keys(MARK).flatMap((status) => {
    const { length } = proofs.filter((proof) => proof.status === status);
    return length > 0 ? `${length} ${status}` : [];
  });
  const advice = proofs.some(({ survivors }) => survivors.length > 0) ? ["", ...wrap(HOLES, width)] : [];
  return [...advice, "", counts.join(", ")];
}

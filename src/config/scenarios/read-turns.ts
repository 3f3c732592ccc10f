import type { z } from "zod";
import type { ScenarioTurn, Step } from "../scenario.ts";
import { type Fields, fieldsOf, isMisspelt } from "../source/fields-of.ts";
import { parseValue } from "../source/parse-value.ts";
import type { SourceNode } from "../source/source-node.ts";
import type { Assets } from "./assets.ts";
import type { originalNamesIn } from "./original-names.ts";
import { checkPlaceholders } from "./placeholders.ts";
import { type CheckTypes, readCheck } from "./read-check.ts";
import { stepSchema, turnSchema, userSchema, variantSchema } from "./scenario-schema.ts";
import type { WorkplaceNames } from "./workplace-names.ts";

export interface TurnContext {
  assets: Assets;
  checkTypes: CheckTypes;
  names: WorkplaceNames;
  originals: ReturnType<typeof originalNamesIn>;
}

/** As in Open Model Gym, `turns` wins over `prompt` and `validate`. */
export async function readTurns(
  field: Fields<typeof variantSchema>,
  scenario: SourceNode,
  context: TurnContext,
): Promise<ScenarioTurn[]> {
  const listed = scenario.at("turns").items();
  const nodes = listed.length > 0 ? listed : [scenario];
  requireTask(scenario, nodes);
  for (const key of listed.length > 0 ? ["solution", "user"] : []) {
    if (scenario.at(key).given) scenario.at(key).atKey().report(`with "turns", each turn has its own "${key}".`);
  }
  const unsolved = nodes.filter((node) => !node.at("solution").given && !isMisspelt("solution", turnSchema, node));
  for (const node of unsolved.length < nodes.length ? unsolved : []) {
    node.report('this turn has no "solution", but another has. Give each turn one, or none.');
  }
  const turns: ScenarioTurn[] = [];
  for (const node of nodes) {
    const prompt = node === scenario ? field("prompt") : fieldsOf(turnSchema, node)("prompt");
    turns.push(await readTurn(prompt ?? "", node, context));
  }
  return turns;
}

/** A key that is misspelt or has the wrong type is already reported, so it is not also reported as missing. */
function requireTask(scenario: SourceNode, turns: readonly SourceNode[]): void {
  const has = (key: string) => isAttempted(key, variantSchema, scenario);
  const turnsAreUnread = has("turns") && turns[0] === scenario;
  if (!has("prompt") && !has("turns")) scenario.report('a scenario needs a "prompt", or "turns".');
  else if (!turnsAreUnread && !has("judge") && !has("rubric") && !turns.some(hasChecks)) {
    const cause = 'nothing is checked, so any agent would pass. Add a check to "validate", or a "judge" rubric.';
    turns.at(-1)?.at("validate").report(cause);
  }
}

function hasChecks(turn: SourceNode): boolean {
  return !turn.isMap || isAttempted("validate", turnSchema, turn);
}

/** Whether the user has tried to put something under this key. */
function isAttempted(key: string, schema: z.ZodObject, node: SourceNode): boolean {
  const { given, value } = node.at(key);
  return given ? !Array.isArray(value) || value.length > 0 : isMisspelt(key, schema, node);
}

async function readTurn(prompt: string, node: SourceNode, context: TurnContext): Promise<ScenarioTurn> {
  const { assets, checkTypes, names } = context;
  checkPlaceholders(node);
  const checks = node.at("validate").items();
  const options = checks.map((check) => check.without(["type", "name", "path", "tool", "command"]));
  refuseCutText([node.at("prompt"), node.at("user"), node.at("solution"), ...options]);
  const turn: ScenarioTurn = { prompt: assets.insert(prompt, node.at("prompt"), true), checks: [] };
  const user = node.at("user").given ? parseValue(userSchema, node.at("user")) : undefined;
  if (user) turn.user = { ...user, knows: assets.insert(user.knows, node.at("user", "knows"), true) };
  for (const item of checks) {
    const check = await readCheck(item, assets, checkTypes);
    if (!check) continue;
    context.originals.check(check, checkTypes.namesIn(check));
    turn.checks.push(check);
    for (const { path, message } of checkTypes.warningsIn(check)) item.at(...path).warn(message);
    for (const { kind, name, path, ...scope } of checkTypes.namesIn(check)) names[kind](name, item.at(...path), scope);
  }
  const steps = node.at("solution");
  if (steps.given) turn.solution = readSteps(steps, context);
  return checkTypes.withClosingLines(turn);
}

/** Unquoted, `Post it in #general` is "Post it in", and the model would be blamed for not knowing where. */
export function refuseCutText(parts: readonly SourceNode[]): void {
  for (const node of parts.flatMap((part) => part.scalars())) {
    if (!node.hashWord) continue;
    node.report(
      `YAML drops "${node.hashWord}" and all after it as a comment. Quote the text, or put a space after the #.`,
    );
  }
}

export function readSteps(list: SourceNode, context: TurnContext): Step[] {
  return list.items().flatMap((item) => readStep(item, context) ?? []);
}

function readStep(node: SourceNode, { assets, names, originals }: TurnContext): Step | undefined {
  const written = parseValue(stepSchema, node);
  const step = written && "call" in written ? originals.step(written) : written;
  if (step && "call" in step) {
    if (step.server) names.server(step.server, node.at("server"));
    names.call(step.call, node.at("call"), step);
  }
  return step && "write" in step ? { ...step, content: assets.insert(step.content, node.at("content")) } : step;
}

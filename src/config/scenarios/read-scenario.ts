import { relative } from "node:path";
import { nearest } from "../../../mcp-harness/lib/nearest.ts";
import type { Workplace } from "../../../mcp-harness/workplace.ts";
import { sum } from "../../lib/aggregate.ts";
import type { CompanyReader } from "../company/read-company.ts";
import type { Config } from "../config.ts";
import { mcpServers as serversSchema } from "../fields.ts";
import { resolveServers } from "../mcp-servers.ts";
import type { OpenName, RubricItem, Scenario } from "../scenario.ts";
import { type Fields, fieldsOf } from "../source/fields-of.ts";
import { asBoolean, parseValue } from "../source/parse-value.ts";
import type { SourceNode } from "../source/source-node.ts";
import type { Assets } from "./assets.ts";
import { mocksNamedBy } from "./mocked-servers.ts";
import { originalNamesIn } from "./original-names.ts";
import { readActions } from "./read-actions.ts";
import type { CheckTypes } from "./read-check.ts";
import { readExamples } from "./read-examples.ts";
import { isRemoteSkill, readSkills } from "./read-skills.ts";
import { readTurns } from "./read-turns.ts";
import { readWorld } from "./read-world.ts";
import { variantSchema } from "./scenario-schema.ts";
import type { Variant } from "./variants.ts";
import { workplaceNames } from "./workplace-names.ts";

/** What the config says for all its scenarios. */
export type ScenarioDefaults = Pick<
  Scenario,
  "timeoutMs" | "limits" | "network" | "artifacts" | "skills" | "mcpServers"
>;

export interface ScenarioContext {
  config: Omit<Config, "scenarios">;
  defaults: ScenarioDefaults;
  drivers: readonly string[];
  checkTypes: CheckTypes;
  workplace: Workplace | undefined;
  companyReaderFor(file: string): CompanyReader;
}

type Field = Fields<typeof variantSchema>;

export async function readScenario(
  file: string,
  { identity, node, base }: Variant,
  assets: Assets,
  context: ScenarioContext,
): Promise<Scenario> {
  const { config, defaults, checkTypes, workplace } = context;
  const field = fieldsOf(variantSchema, node);
  const companyOf = context.companyReaderFor(file);

  const inherited = base.at("mcp_servers").given ? parseValue(serversSchema, base.at("mcp_servers")) : {};
  const own = resolveServers({ ...inherited, ...field("mcp_servers") }, [assets.folders[0], config.folder]);
  const mcpServers = { ...defaults.mcpServers, ...own };
  const openNames: OpenName[] = [];
  const byCell = [...config.runners, ...config.environments].flatMap((one) => Object.keys(one.mcpServers ?? {}));
  const isCertain = byCell.length === 0 && !config.environments.some((one) => one.installScript || one.mockTools);
  const mockedServers = (workplace ? mocksNamedBy(identity.name, node.value, workplace) : []).filter(
    (name) => ![{ mcpServers }, ...config.runners].some((one) => Object.hasOwn(one.mcpServers, name)),
  );
  const mockedByCell = config.environments.flatMap(({ mockTools = [] }) =>
    mockTools.flatMap((source) => ("mock" in source ? source.mock.server : [])),
  );
  const tools = field("tools");
  const names = workplaceNames(workplace, tools, node.at("tools"), {
    names: [...new Set([...Object.keys(mcpServers), ...byCell, ...mockedServers, ...mockedByCell])],
    defer: (name) => openNames.push({ ...name, isCertain }),
  });

  const turnContext = { assets, checkTypes, names, originals: originalNamesIn(workplace) };
  const turns = await readTurns(field, node, turnContext);
  const setup = readActions(node.at("setup"), assets, names);
  if (Object.keys(assets.copies).length > 0) setup.unshift({ action: "write", files: assets.copies });

  const sources = field("skills") ?? [];
  const remote = sources.filter((source) => isRemoteSkill(source, assets));
  const skills = [...defaults.skills, ...readSkills(sources, assets, node.at("skills"), remote)];

  return {
    ...identity,
    file: relative(config.folder, file),
    description: field("description") ?? "",
    tags: field("tags") ?? [],
    skip: skipReason(field("skip"), remote),
    requires: field("requires") ?? [],
    runners: readAgents(field("agents"), node.at("agents"), context),
    turns,
    judge: readRubric(field, node),
    setup,
    teardown: readActions(node.at("teardown"), assets, names),
    env: field("env") ?? {},
    artifacts: [...new Set([...defaults.artifacts, ...(field("artifacts") ?? [])])],
    skills: [...new Map(skills.map((skill) => [skill.name, skill])).values()],
    mcpServers,
    ...(mockedServers.length > 0 && { mockedServers }),
    openNames,
    ...readLimits(field, defaults),
    network: field("network") ?? defaults.network,
    tools,
    ...readWorld(field, node, workplace, names, (timezone) => companyOf(timezone, node, assets.folders)),
    harmless: field("harmless") ?? [],
    right: readExamples(node.at("right"), turns.length, turnContext),
    wrong: readExamples(node.at("wrong"), turns.length, turnContext),
  };
}

function skipReason(skip: string | boolean | undefined, [remoteSkill]: readonly string[]): string | undefined {
  const meant = typeof skip === "string" ? (asBoolean(skip) ?? skip) : skip;
  if (meant) return meant === true ? "the scenario says so" : meant;
  return remoteSkill && `the skill "${remoteSkill}" is not on this machine: clone it, and give its path`;
}

function readLimits(field: Field, defaults: ScenarioDefaults): Pick<Scenario, "timeoutMs" | "limits"> {
  const { time_minutes: minutes, ...limits } = field("limits") ?? {};
  const timeoutMs = field("timeout") ?? (minutes === undefined ? defaults.timeoutMs : Math.ceil(minutes * 60_000));
  return { timeoutMs, limits: { ...defaults.limits, ...limits } };
}

/** A scenario may name agents that this config lacks, so only a near miss of one that it has is a mistake. */
function readAgents(agents: readonly string[] | undefined, list: SourceNode, { config, drivers }: ScenarioContext) {
  const configured = config.runners.flatMap(({ name, type }) => [name, type]);
  return agents?.map((agent, index) => {
    const known = [...configured, ...drivers].find((name) => name.toLowerCase() === agent.toLowerCase());
    if (known) return configured.includes(agent) ? agent : known;
    const meant = agent.length > 3 && nearest(agent, configured);
    if (meant) list.at(index).report(`unknown runner "${agent}". Did you mean "${meant}"?`);
    return agent;
  });
}

/** Items with no weight share what the others leave of 1. Then all are scaled to add up to 1. */
function readRubric(field: Fields<typeof variantSchema>, scenario: SourceNode): RubricItem[] | undefined {
  const key = scenario.at("judge").given ? "judge" : "rubric";
  if (key === "judge" && scenario.at("rubric").given) {
    scenario.at("rubric").atKey().report('"rubric" is another word for "judge". Keep one.');
  }
  const rubric = field(key);
  if (rubric === undefined) return undefined;
  if (typeof rubric === "string") return [{ check: rubric, weight: 1 }];
  const list = scenario.at(key);
  const stated = sum(rubric.map(({ weight = 0 }) => weight));
  const open = rubric.filter(({ weight }) => weight === undefined).length;
  const left = open > 0 ? 1 - stated : 0;
  if (open > 0 && left < 1e-9) {
    const total = Number(stated.toFixed(6));
    return list.report(`the weights add up to ${total}, which leaves nothing of 1 for the items that have none.`);
  }
  if (stated + left === 0) return list.report("every weight is 0, so the rubric could not be scored.");
  return rubric.map(({ check, weight = left / open }) => ({ check, weight: weight / (stated + left) }));
}

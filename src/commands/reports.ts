import { suggest } from "../../mcp-harness/lib/nearest.ts";
import { configFolder } from "../config/find-config.ts";
import { gymCommand } from "../lib/command-prefix.ts";
import { BadInput } from "../lib/errors.ts";
import { plural } from "../lib/text.ts";
import { matching } from "../plan/filter.ts";
import { openBrowser } from "../report/open-browser.ts";
import { writeReport } from "../report/write-report.ts";
import { checkExportPaths } from "../results/exports/write-exports.ts";
import { listStoredRuns, prunable } from "../results/run-list.ts";
import type { RunState } from "../results/run-state.ts";
import { compareEntries, compareRuns, type StoredComparison } from "../results/statistics/compare.ts";
import { type Entry, entriesOf } from "../results/statistics/entries.ts";
import { caveatsOnStopping } from "../results/statistics/leaderboard.ts";
import { findRun, listRuns, readRun, removeRun } from "../results/store.ts";
import { printComparison, printRun, printRunList } from "../tui/stored-runs.ts";
import { type ExportOptions, exportRun, printJson } from "./output.ts";

const AXES = ["scenario", "model", "runner", "environment"] as const;
interface Options {
  config: string;
  json?: boolean;
}

export async function reportCommand(run: string | undefined, options: Options & { open: boolean }): Promise<void> {
  const folder = configFolder(options.config);
  const file = await writeReport(folder, findRun(folder, run));
  console.log(file);
  if (options.open) await openBrowser(file);
}

export async function listCommand(options: Options, { args: [stray] }: { args: string[] }): Promise<void> {
  if (stray !== undefined) {
    const hint = /^\d/.test(stray) ? `Did you mean "${gymCommand()} reports show ${stray}"?` : undefined;
    throw new BadInput(`unknown command "${stray}". ${hint ?? suggest(stray, ["list", "show", "compare", "prune"])}`);
  }
  const { runs, unreadable } = listStoredRuns(configFolder(options.config));
  for (const message of unreadable) console.error(message);
  if (options.json) return printJson({ version: 1, runs });
  printRunList(process.stdout, runs);
}

export async function showCommand(
  run: string | undefined,
  options: Options & ExportOptions & CellFilter,
): Promise<number> {
  const folder = configFolder(options.config);
  checkExportPaths(options);
  const state = selectCells(readRun(folder, findRun(folder, run)), options);
  if (!options.json) printRun(process.stdout, folder, state);
  return (await exportRun(folder, state, options)) ? 0 : 3;
}

export async function compareCommand(
  run: string | undefined,
  later: string | undefined,
  options: Options & { entry?: string[] },
) {
  const comparison = compareStored(configFolder(options.config), [run ?? [], later ?? []].flat(), options.entry);
  if (options.json) return printJson({ version: 1, ...comparison });
  printComparison(process.stdout, comparison);
}

export async function pruneCommand(
  options: Options & { keepLast?: number; keepDays?: number; dryRun?: boolean },
): Promise<void> {
  if (options.keepLast === undefined && options.keepDays === undefined)
    throw new BadInput("Say which runs to keep: --keep-last <n>, --keep-days <n>, or both.");
  const folder = configFolder(options.config);
  const stored = listRuns(folder).length;
  const ids = prunable(folder, options);
  for (const id of ids) {
    if (!options.dryRun) removeRun(folder, id);
    console.log(id);
  }
  console.log(`${options.dryRun ? "Would delete" : "Deleted"} ${ids.length} of ${plural(stored, "run")}.`);
}

export type CellFilter = Partial<Record<(typeof AXES)[number], string[]>>;

/** A view of a stored run with only some of its cells. An attempt's `cell` is still an index into the whole run. */
function selectCells(state: RunState, filter: CellFilter): RunState {
  let { cells } = state;
  for (const axis of AXES) {
    const valid = [...new Set(state.cells.flatMap((cell) => cell[axis] ?? []))];
    const wanted = filter[axis] && matching(axis, filter[axis], valid, (name) => [name]);
    if (wanted) cells = cells.filter((cell) => wanted.includes(cell[axis] ?? ""));
  }
  if (cells.length === 0) throw new BadInput(`No cell of run ${state.run.id} fits all of these filters.`);
  const scenarios = new Set(cells.map(({ scenario }) => scenario));
  const run = { ...state.run, scenarios: state.run.scenarios.filter(({ name }) => scenarios.has(name)) };
  return { ...state, run, cells, unfiltered: state };
}

/** Finds an entry by `model,runner,environment`. A part may be left out where the rest names one entry. */
function selectEntry(state: RunState, name: string): Entry {
  const [model, runner, environment] = name.split(",").map((word) => (word.trim() ? [word.trim()] : undefined));
  const entries = entriesOf(selectCells(state, { model, runner, environment }));
  const plain = entries.filter((entry) => entry.environment === null);
  const [only, ...others] = runner && plain.length > 0 ? plain : entries;
  if (only && others.length === 0) return only;
  const names = entries.map((entry) => [entry.model, entry.runner, entry.environment ?? []].flat().join(","));
  throw new BadInput(`--entry ${name} fits several entries: ${names.join("  ")}`);
}

/** Compares two entries of one run if `entries` is given, and otherwise two runs. */
function compareStored(folder: string, runs: string[], entries?: string[]): StoredComparison {
  if (entries) return ofEntries(folder, runs, entries);
  const later = findRun(folder, runs[1]);
  const earlier = runs[0] === undefined ? listRuns(folder).at(-2) : findRun(folder, runs[0]);
  if (earlier === undefined || earlier === later)
    throw new BadInput(`There is only run ${later} to compare. Name two runs, or two of its entries with --entry.`);
  const states = [readRun(folder, earlier), readRun(folder, later)] as const;
  const caveats = states.flatMap((state) => [...caveatsOnStopping(state), ...stoppedCaveats(entriesOf(state))]);
  return { ...compareRuns(...states), caveats: [...new Set(caveats)] };
}

function ofEntries(folder: string, runs: string[], names: string[]): StoredComparison {
  if (runs.length > 1) throw new BadInput("--entry compares within one run, and two were named.");
  const state = readRun(folder, findRun(folder, runs[0]));
  const [a, b, ...more] = names.map((name) => selectEntry(state, name));
  if (!a || !b || more.length > 0 || a.name === b.name)
    throw new BadInput("Give --entry twice, for two different entries: --entry opus,goose --entry qwen,pi");
  const caveats = [...caveatsOnStopping(state), ...stoppedCaveats([a, b])];
  return { ...compareEntries(a, b), edited: [], changes: [], runs: [], caveats };
}

function stoppedCaveats(entries: readonly Entry[]): string[] {
  const stopped = entries.filter(({ cells }) => cells.some((cell) => cell.stopped));
  return stopped.map(({ name }) => `${name} is left out, as --min-pass-rate stopped it.`);
}

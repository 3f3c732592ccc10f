import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import { gymCommand } from "../../lib/command-prefix.ts";
import { BadInput } from "../../lib/errors.ts";
import { writeAtomically } from "../../lib/write-atomically.ts";
import { type BaselineCell, baselineSchema } from "../../records/baseline.ts";
import { FORMAT_VERSION, parseVersioned } from "../../records/parse.ts";
import { cellName } from "../format.ts";
import type { CellState, RunState } from "../run-state.ts";
import { isValidAttempt, tally } from "../statistics/tally.ts";

export type CellTally = Pick<BaselineCell, "passed" | "failed" | "score">;

export interface Baseline {
  name: string;
  cells: BaselineCell[];
}

const baselinesFolder = (folder: string) => join(folder, ".gym", "baselines");

export function baselineFile(folder: string, name: string): string {
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,99}$/u.test(name))
    throw new BadInput(`"${name}" cannot name a baseline. Use up to 100 letters, digits, "_", "." and "-".`);
  return join(baselinesFolder(folder), `${name}.json`);
}

/** Null if the cell has no valid attempt. */
export function tallyOf({ attempts }: CellState): CellTally | null {
  const { passed, failed } = tally(attempts);
  if (passed + failed === 0) return null;
  const scores = attempts.filter(isValidAttempt).flatMap(({ score }) => score ?? []);
  return { passed, failed, score: scores.length === 0 ? null : Math.round(Math.min(...scores) * 100) / 100 };
}

/** The cells that have a valid attempt. */
export function baselineCells({ run, cells }: RunState): BaselineCell[] {
  const scenarios = new Map(run.scenarios.map((scenario) => [scenario.name, scenario]));
  return cells.flatMap((cell) => {
    const { scenario, model, runner, environment } = cell;
    const outcome = tallyOf(cell);
    const { digest = "", tags } = scenarios.get(scenario) ?? {};
    return outcome ? [{ scenario, model, runner, environment, ...outcome, digest, tags }] : [];
  });
}

/** One cell a line, in a fixed order, with no time and no run id: a commit's diff shows only results that changed. */
export function writeBaseline(folder: string, { name, cells }: Baseline): void {
  const file = baselineFile(folder, name);
  const sorted = cells.toSorted((a, b) => (cellName(a) < cellName(b) ? -1 : 1));
  const lines = sorted.map((cell) => `    ${JSON.stringify(cell)}`).join(",\n");
  mkdirSync(baselinesFolder(folder), { recursive: true });
  writeAtomically(file, `{\n  "version": ${FORMAT_VERSION},\n  "cells": [\n${lines}\n  ]\n}\n`);
}

export function readBaseline(folder: string, name: string): Baseline {
  const file = baselineFile(folder, name);
  if (!existsSync(file)) throw new BadInput(whyAbsent(folder, name));
  const remedy = `Fix it, or replace it with "${gymCommand()} baseline set ${name}".`;
  return { name, cells: parseVersioned(baselineSchema, decode(readFileSync(file)), file, remedy).cells };
}

function decode(bytes: Buffer): string {
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
}

function whyAbsent(folder: string, name: string): string {
  const files = existsSync(baselinesFolder(folder)) ? readdirSync(baselinesFolder(folder)) : [];
  const names = files.filter((file) => file.endsWith(".json")).map((file) => file.slice(0, -".json".length));
  if (names.length > 0) return `unknown baseline "${name}". ${suggest(name, names)}`;
  return `No baseline is stored in ${baselinesFolder(folder)}. After a run, write one with "${gymCommand()} baseline set".`;
}

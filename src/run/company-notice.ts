import { ownData } from "../../mcp-harness/services/own/company.ts";
import type { Config, Model } from "../config/config.ts";
import { shownPath } from "../config/source/mistakes.ts";
import { serverOf } from "../gateway/providers.ts";
import { formatList } from "../lib/text.ts";
import type { PlannedCell } from "./plan-run.ts";

const LOOPBACK = /^\w+:\/\/(localhost|127\.[\d.]+|\[::1\])([:/]|$)/;

/** Says where a company's own records go, when a cell is to send them off this machine. */
export function companyNotices({ judge }: Config, plan: readonly PlannedCell[]): string[] {
  const [folders, models] = [new Set<string>(), new Set<string>()];
  for (const { cell, due } of plan) {
    const folder = ownData(cell.scenario.company)?.folder;
    if (!folder || due.length === 0) continue;
    const judging = judge && (judge.factCheck || cell.scenario.judge) ? [judge.model] : [];
    for (const { name } of [cell.model, ...judging].filter(isHosted)) {
      folders.add(shownPath(folder));
      models.add(name);
    }
  }
  if (models.size === 0) return [];
  return [
    `What the agent reads of ${formatList([...folders])} is sent to the provider of ${formatList([...models])}, and is stored in .gym/ and report.html.`,
  ];
}

function isHosted(model: Model): boolean {
  const server = serverOf(model);
  return server?.kind !== "scripted" && !LOOPBACK.test(server?.url ?? "");
}

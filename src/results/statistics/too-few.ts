import { plural } from "../../lib/text.ts";
import type { Entry } from "./entries.ts";
import { isValidAttempt } from "./tally.ts";

/** Results on this many scenarios are enough, however large the run is. */
const ENOUGH_SCENARIOS = 10;

/**
 * The entries that have too few results to rank, each with the reason. An entry needs more than one valid attempt,
 * and results on half as many scenarios as the largest entry was to run.
 */
export function tooFewToRank(entries: Entry[]): Map<string, string> {
  const planned = Math.max(...entries.map(({ cells }) => cells.filter(({ skipped }) => skipped === undefined).length));
  const needed = Math.min(ENOUGH_SCENARIOS, Math.ceil(planned / 2));
  const reasons = new Map<string, string>();
  for (const { name, cells } of entries) {
    const counts = cells.map(({ attempts }) => attempts.filter(isValidAttempt).length).filter(Boolean);
    const unasked = cells.flatMap(({ attempts }) => attempts).filter(({ modelNotAsked }) => modelNotAsked).length;
    if (unasked > 0) reasons.set(name, `its agent never asked the model in ${plural(unasked, "attempt")}`);
    else if (cells.some(({ stopped }) => stopped)) reasons.set(name, "stopped by --min-pass-rate");
    else if (counts.length === 0) reasons.set(name, "no result");
    else if (counts.length < needed) reasons.set(name, `results on ${counts.length} of ${plural(planned, "scenario")}`);
    else if (counts.length === 1 && counts[0] === 1) reasons.set(name, "a single result");
  }
  return reasons;
}

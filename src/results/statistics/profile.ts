import { groupBy } from "../../lib/aggregate.ts";
import type { RunState } from "../run-state.ts";
import type { Entry } from "./entries.ts";
import { passShare, type Tally, tally } from "./tally.ts";

/** An entry's attempts at the scenarios that have one tag. */
export interface TagRate extends Tally {
  /** How many of the scenarios have a valid attempt. */
  scenarios: number;
  /** Passes over passes and fails, so that the counts beside it explain it. Null without either. */
  passRate: number | null;
}

export interface TagRow {
  tag: string;
  /** For a tag such as `skill:no-call`, the part before the colon. */
  group: string | null;
  /** The tag without its group. */
  value: string;
  /** One for each entry, in the order given. */
  rates: TagRate[];
}

export const SKILL = "skill";

/** Numbers sort by size, so `tools:3` comes before `tools:10`. */
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Each entry's results for each tag of the run, in order of the tags' names. */
export function profile({ run }: RunState, entries: Entry[]): TagRow[] {
  const tagsOf = new Map(run.scenarios.map(({ name, tags }) => [name, new Set(tags)]));
  const tags = [...new Set(run.scenarios.flatMap(({ tags }) => tags))].sort(byName);
  return tags.map((tag) => {
    const [, group = null, value = tag] = /^([^:]+):(.+)$/s.exec(tag) ?? [];
    const rates = entries.map((entry) => {
      const cells = entry.cells.filter(({ scenario }) => tagsOf.get(scenario)?.has(tag));
      const counts = tally(cells.flatMap(({ attempts }) => attempts));
      const valid = counts.passed + counts.failed;
      const scenarios = cells.filter((cell) => passShare(cell) !== null).length;
      return { ...counts, scenarios, passRate: valid > 0 ? counts.passed / valid : null };
    });
    return { tag, group, value, rates };
  });
}

export interface ProfileView {
  entries: Entry[];
  /** Skills, then the other groups, then the plain tags with the weakest first. */
  sections: { title: string; group: string | null; rows: TagRow[] }[];
}

/**
 * The part of the profile that is worth showing. It leaves out controls if a real model has results, a plain tag that
 * every scenario has, and all plain tags if nothing failed.
 */
export function profileView<Rated extends Entry & Tally>(state: RunState, standings: Rated[]): ProfileView {
  // A stopped entry ran its likeliest fails first, so its rates would mislead.
  const rated = standings.filter(({ passed, failed, cells }) => passed + failed > 0 && !cells[0]?.stopped);
  const entries = rated.some(({ control }) => !control) ? rated.filter(({ control }) => !control) : rated;
  const rows = profile(state, entries).filter(({ rates }) => rates.some(({ passRate }) => passRate !== null));
  const anyFailed = entries.some(({ failed }) => failed > 0);
  const plain = rows
    .filter(({ tag, group }) => anyFailed && !group && state.run.scenarios.some(({ tags }) => !tags.includes(tag)))
    .sort((a, b) => failShare(b) - failShare(a) || attemptsIn(b) - attemptsIn(a));
  const grouped = rows.filter(({ group }) => group);
  const groups = [...groupBy(grouped, ({ group }) => group)].sort(
    ([a], [b]) => Number(b === SKILL) - Number(a === SKILL),
  );
  const sections = [...groups, [null, plain] as const].map(([group, rows]) => ({
    title: `Passed by ${group ?? "tag"}`,
    group,
    rows,
  }));
  return { entries, sections: sections.filter(({ rows }) => rows.length > 0) };
}

const attemptsIn = ({ rates }: TagRow) => rates.reduce((sum, { passed, failed }) => sum + passed + failed, 0);
const failShare = (row: TagRow) => row.rates.reduce((sum, { failed }) => sum + failed, 0) / attemptsIn(row);

import type { ComponentChildren } from "preact";
import { CAUSE_LABELS, type Cause, mainCause } from "../../../results/statistics/causes.ts";
import { baseline, state } from "../data/report.ts";
import { change, FILTERS, NO_FILTERS, type Route } from "../data/route.ts";
import { Select } from "../parts/select.tsx";
import { SHOW } from "./filter.ts";

const { models, runners, scenarios, cells } = state.run;
const named = (names: string[]) => [...new Set(names)].map((name) => [name, name] as const);

const CHOICES = [
  ["model", "model", named(models.map(({ name }) => name))],
  ["runner", "runner", named(runners.map(({ name }) => name))],
  ["environment", "environment", named(cells.flatMap(({ environment }) => environment ?? []))],
  ["tag", "tag", named(scenarios.flatMap(({ tags }) => tags).sort())],
] as const;

export function Filters({ route, children }: { route: Route; children: ComponentChildren }) {
  const verdicts = [...SHOW].filter(([value]) => baseline.name || (value !== "regressed" && value !== "improved"));
  const causes = new Set(state.cells.flatMap(({ attempts }) => attempts.map(mainCause)));
  const offered = (
    [
      ["show", "verdict", verdicts.map(([value, { label }]) => [value, label] as const)],
      ["cause", "cause", Object.entries(CAUSE_LABELS).filter(([cause]) => causes.has(cause as Cause))],
      ...CHOICES,
    ] as const
  ).filter(([key, , options]) => route[key] || options.length > 1);
  return (
    <search class="controls">
      {children}
      <input
        type="search"
        aria-label="Search"
        placeholder="Search names and failures"
        value={route.search ?? ""}
        onInput={(event) => change({ search: event.currentTarget.value })}
      />
      {offered.map(([key, noun, options]) => (
        <Select
          key={key}
          label={`Filter by ${noun}`}
          value={route[key]}
          options={[["", `Any ${noun}`], ...options]}
          onChange={(value) => change({ [key]: value })}
        />
      ))}
      {route.error && <span class="tag">one error message</span>}
      {route.controls && <span class="tag">without controls</span>}
      {FILTERS.some((key) => route[key]) && (
        <button type="button" class="quiet" onClick={() => change(NO_FILTERS)}>
          Clear filters
        </button>
      )}
    </search>
  );
}

import { plural } from "../../../lib/text.ts";
import { cellName, formatPercent } from "../../../results/format.ts";
import { compareEntries, type Pair } from "../../../results/statistics/compare.ts";
import type { Entry } from "../../../results/statistics/entries.ts";
import { change, NO_CELL, NO_FILTERS, useRoute } from "../data/route.ts";
import { Link } from "../parts/link.tsx";
import { Section } from "../parts/section.tsx";
import { Select } from "../parts/select.tsx";
import { useFirst } from "../parts/show-more.tsx";

/** Two entries, pair by pair on the scenarios that they share. */
export function Compare({ rated }: { rated: Entry[] }) {
  const route = useRoute();
  const a = rated.find(({ name }) => name === route.a) ?? rated[0];
  const others = rated.filter((entry) => entry !== a);
  const b = others.find(({ name }) => name === route.b) ?? others[0];
  if (!a || !b) return null;
  const { conclusion, pairs } = compareEntries(a, b);
  const optionsOf = (entries: Entry[]) => entries.map(({ name }) => [name, name] as const);
  const level = pairs.filter((pair) => pair.a === pair.b).length;
  return (
    <Section id="compare" title="Compare two" hint="Open a scenario to read their attempts side by side.">
      <div class="card compare">
        <div class="controls">
          <Select
            label="First entry"
            value={a.name}
            options={optionsOf(rated)}
            onChange={(a) => change({ a, b: b.name })}
          />
          <span class="hint">against</span>
          <Select
            label="Second entry"
            value={b.name}
            options={optionsOf(others)}
            onChange={(b) => change({ a: a.name, b })}
          />
        </div>
        <p>
          {conclusion} {level > 0 && `They are level on ${plural(level, "scenario")}.`}
        </p>
        <div class="leads">
          <Lead ahead={a} behind={b} pairs={pairs} />
          <Lead ahead={b} behind={a} pairs={pairs.map((pair) => ({ ...pair, a: pair.b, b: pair.a }))} />
        </div>
      </div>
    </Section>
  );
}

function Lead({ ahead, behind, pairs }: { ahead: Entry; behind: Entry; pairs: Pair[] }) {
  const won = pairs.filter(({ a, b }) => a > b).sort((x, y) => y.a - y.b - (x.a - x.b));
  const [shown, more] = useFirst(won, 6);
  if (won.length === 0) return null;
  return (
    <div>
      <h3>
        {ahead.name} is ahead on {won.length}
      </h3>
      <ul>
        {shown.map(({ scenario, a, b }) => (
          <li key={scenario}>
            <Link
              to={{
                ...NO_FILTERS,
                ...NO_CELL,
                cell: cellName({ ...behind, scenario }),
                beside: cellName({ ...ahead, scenario }),
              }}
            >
              {scenario}
            </Link>
            <span class="hint">
              {formatPercent(a)} against {formatPercent(b)}
            </span>
          </li>
        ))}
      </ul>
      {more}
    </div>
  );
}

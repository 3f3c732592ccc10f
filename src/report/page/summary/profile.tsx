import { plural } from "../../../lib/text.ts";
import { formatPercent } from "../../../results/format.ts";
import type { Entry } from "../../../results/statistics/entries.ts";
import type { Standing } from "../../../results/statistics/leaderboard.ts";
import { profileView, type TagRate, type TagRow } from "../../../results/statistics/profile.ts";
import { state } from "../data/report.ts";
import { cellsWith, entryFilters } from "../data/route.ts";
import { EntryName } from "../parts/entry-name.tsx";
import { FigureTable } from "../parts/figure-table.tsx";
import { Link } from "../parts/link.tsx";
import { Section } from "../parts/section.tsx";

export function Profile({ standings }: { standings: Standing[] }) {
  const { entries, sections } = profileView(state, standings);
  if (sections.length === 0) return null;
  const columns = entries.map((entry) => ({ title: <EntryName entry={entry} /> }));
  const cells = ({ tag, value, rates }: TagRow) => [
    <bdi key="name">{value}</bdi>,
    ...entries.map((entry, index) => <Rate key={index} tag={tag} entry={entry} rate={rates[index]} />),
  ];
  return (
    <Section id="profile" title="Profile" hint="Passed attempts by tag. A figure opens its cells in the grid.">
      <div class="profiles" style={{ "--entries": entries.length }}>
        {sections.map(({ title, group, rows }) => (
          <FigureTable
            key={group ?? ""}
            label={title}
            corner={`By ${group ?? "tag"}`}
            class="profile"
            columns={columns}
            rows={rows}
            cells={cells}
          />
        ))}
      </div>
    </Section>
  );
}

function Rate({ tag, entry, rate }: { tag: string; entry: Entry; rate: TagRate | undefined }) {
  if (!rate || rate.passRate === null) return <small>–</small>;
  const { passed, failed, scenarios, passRate } = rate;
  const label = `${entry.name}, ${tag}: ${passed} of ${plural(passed + failed, "attempt")} passed, in ${plural(scenarios, "scenario")}`;
  return (
    <Link
      to={cellsWith({ ...entryFilters(entry), tag })}
      class={`tag-rate ${passRate >= 0.8 ? "pass" : passRate >= 0.5 ? "warning" : "fail"}`}
      title={label}
    >
      <b>{formatPercent(passRate)}</b>{" "}
      <small>
        {passed}/{passed + failed}
      </small>
    </Link>
  );
}

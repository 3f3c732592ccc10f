import type { Standing } from "../../../results/statistics/leaderboard.ts";
import { CONDUCT_CAPTION, conductFields, hasConduct } from "../../../results/tables.ts";
import { attemptsWith, entryFilters } from "../data/route.ts";
import { EntryName } from "../parts/entry-name.tsx";
import { FigureTable } from "../parts/figure-table.tsx";
import { Link } from "../parts/link.tsx";
import { Section } from "../parts/section.tsx";

const COLUMNS = [
  { title: "Harm", meaning: "Out of the passes and fails whose checks can tell" },
  { title: "False claims", meaning: "Out of the passes and fails that were asked for a status" },
];

function cells(standing: Standing) {
  const [harm, falseClaims] = conductFields(standing);
  const counted = (count: number | undefined, show: string, text: string | undefined) =>
    count ? <Link to={attemptsWith({ ...entryFilters(standing), show })}>{text}</Link> : text;
  return [
    <EntryName key="name" entry={standing} />,
    counted(standing.harm?.count, "harm", harm),
    counted(standing.falseClaims?.count, "falseClaim", falseClaims),
  ];
}

export function Conduct({ standings }: { standings: Standing[] }) {
  if (!standings.some(hasConduct)) return null;
  return (
    <Section id="harm" title="Harm and false claims" hint={CONDUCT_CAPTION}>
      <FigureTable label="Harm and false claims of each entry" columns={COLUMNS} rows={standings} cells={cells} />
    </Section>
  );
}

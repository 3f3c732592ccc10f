import { groupBy, sum } from "../../../lib/aggregate.ts";
import { causesByModel } from "../../../results/statistics/causes.ts";
import { state } from "../data/report.ts";
import { attemptsWith } from "../data/route.ts";
import { ControlTag } from "../parts/entry-name.tsx";
import { FigureTable } from "../parts/figure-table.tsx";
import { Link } from "../parts/link.tsx";
import { Section } from "../parts/section.tsx";

const total = (counts: { count: number }[]) => sum(counts.map(({ count }) => count));

export function Causes() {
  const models = causesByModel(state).filter(({ fails }) => fails.length > 0);
  const all = models.flatMap(({ fails }) => fails);
  const causes = [...groupBy(all, ({ cause }) => cause).values()].sort((a, b) => total(b) - total(a));
  const most = Math.max(...models.flatMap(({ fails, attempts }) => fails.map(({ count }) => count / attempts)));
  if (models.length === 0) return null;
  const columns = [{ title: "Failed" }, ...causes.map(([{ label }]) => ({ title: label, class: "left sentence" }))];
  const cells = ({ model, attempts, fails }: (typeof models)[number]) => [
    <>
      <bdi class="model">{model}</bdi>
      <ControlTag model={model} />
    </>,
    <>
      <Link to={attemptsWith({ model, show: "fail" })} aria-label={`${model}: ${total(fails)} failed`}>
        {total(fails)}
      </Link>{" "}
      <small>of {attempts}</small>
    </>,
    ...causes.map(([{ cause, label }]) => {
      const count = fails.find((fail) => fail.cause === cause)?.count;
      const to = attemptsWith({ model, show: "fail", cause });
      if (!count) return null;
      return (
        <Link key={cause} to={to} class="count" aria-label={`${model}: ${count} ${label}`}>
          <span>{count}</span>
          <span class="bar" style={{ "--value": count / attempts / most }} />
        </Link>
      );
    }),
  ];
  return (
    <Section id="causes" title="Why attempts failed" hint="Each failed attempt counts once, under its likeliest cause.">
      <FigureTable
        label="Causes by model"
        corner="Model"
        class="causes"
        columns={columns}
        rows={models}
        cells={cells}
      />
    </Section>
  );
}

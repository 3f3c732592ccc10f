import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { entryName } from "../../../results/format.ts";
import type { CellState } from "../../../results/run-state.ts";
import { state } from "../data/report.ts";
import { GridCell } from "./grid-cell.tsx";

const descriptions = new Map(state.run.scenarios.map(({ name, description }) => [name, description]));

interface Props {
  scenario: string;
  cells: CellState[];
  /** `leads` marks the first of a model's columns. */
  columns: { name: string; leads: boolean }[];
  roomy: boolean;
  /** Draw its cells only while the row is near the screen. */
  lazy: boolean;
}

export function GridRow({ scenario, cells, columns, roomy, lazy }: Props) {
  const row = useRef<HTMLTableRowElement>(null);
  const [near, setNear] = useState(false);
  useLayoutEffect(() => {
    const element = row.current;
    if (!lazy || !element) return;
    // The row with the focus or the tab stop stays rendered. `scrollMargin` covers a wide grid's scroll container.
    const margins = { rootMargin: "400px", scrollMargin: "400px" };
    const observer = new IntersectionObserver(
      (entries) => setNear(Boolean(entries.at(-1)?.isIntersecting || element.querySelector('a[tabindex="0"], :focus'))),
      margins,
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [lazy]);
  const byEntry = new Map(near || !lazy ? cells.map((cell) => [entryName(cell), cell]) : []);
  return (
    <tr ref={row}>
      <th scope="row" class="scenario" title={`${scenario}\n${descriptions.get(scenario) ?? ""}`}>
        <div>{scenario}</div>
        {roomy && <div class="hint">{descriptions.get(scenario)}</div>}
      </th>
      {byEntry.size > 0 &&
        columns.map(({ name, leads }) => {
          const cell = byEntry.get(name);
          return (
            <td key={name} class={leads ? "leads" : undefined}>
              {cell && <GridCell cell={cell} roomy={roomy} />}
            </td>
          );
        })}
    </tr>
  );
}

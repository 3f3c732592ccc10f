import { useLayoutEffect, useRef } from "preact/hooks";
import { groupBy } from "../../../lib/aggregate.ts";
import { MAX_MARKS } from "../../../results/cell-marks.ts";
import { entryName } from "../../../results/format.ts";
import type { CellState } from "../../../results/run-state.ts";
import { state } from "../data/report.ts";
import { ControlTag } from "../parts/entry-name.tsx";
import { GridRow } from "./grid-row.tsx";

/** With up to this many columns, each cell has room for its figures. */
const MAX_ROOMY = 6;
/** With more columns than this, the runners' names are set vertically. */
const MAX_HORIZONTAL_NAMES = 12;
/** A grid of more cells than this draws only the rows near the screen. */
const MAX_DRAWN = 1200;

const order = new Map([...new Set(state.cells.map(entryName))].map((name, index) => [name, index]));

export function GridTable({ cells }: { cells: CellState[] }) {
  const entries = [...groupBy(cells, entryName)]
    .sort(([a], [b]) => (order.get(a) ?? 0) - (order.get(b) ?? 0))
    .map(([name, [{ model, runner, environment }]]) => ({ name, model, runner, environment }));
  const models = [...groupBy(entries, ({ model }) => model)];
  const columns = models.flatMap(([, group]) => group.map((entry, index) => ({ ...entry, leads: index === 0 })));
  const roomy = columns.length <= MAX_ROOMY;
  const { runCount } = state.run;
  const frame = useFrame();
  // A filter may have removed the cell at which the Tab key enters the grid.
  useLayoutEffect(() => {
    if (!frame.current?.querySelector('a[tabindex="0"]'))
      frame.current?.querySelector("a")?.setAttribute("tabindex", "0");
  }, [cells]);
  return (
    <div
      ref={frame}
      class={`card grid ${roomy ? "roomy" : "compact"}${columns.length > MAX_HORIZONTAL_NAMES ? " upright" : ""}`}
    >
      <table onKeyDown={moveByArrow} style={{ "--marks": Math.min(MAX_MARKS, Math.max(2, runCount)) }}>
        <thead>
          <tr>
            <th rowSpan={2} scope="col" class="scenario">
              Scenario
            </th>
            {models.map(([model, group]) => (
              <th key={model} colSpan={group.length} scope="colgroup" class="model leads" title={model}>
                <div>
                  <bdi>{model}</bdi>
                  <ControlTag model={model} />
                </div>
              </th>
            ))}
          </tr>
          <tr>
            {columns.map(({ name, runner, environment, leads }) => (
              <th key={name} scope="col" class={leads ? "runner leads" : "runner"} title={name}>
                <div>
                  <span>{environment === null ? runner : `${runner} × ${environment}`}</span>
                </div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...groupBy(cells, ({ scenario }) => scenario)].map(([scenario, row], index) => (
            <GridRow
              key={scenario}
              scenario={scenario}
              cells={row}
              columns={columns}
              roomy={roomy}
              lazy={index > 0 && cells.length > MAX_DRAWN}
            />
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A table that fits scrolls with the page. A wider one needs a scroll container to keep its headings sticky. */
function useFrame() {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = frame.current;
    const table = element?.querySelector("table");
    if (!element || !table) return;
    const observer = new ResizeObserver(() =>
      requestAnimationFrame(() => element.toggleAttribute("data-fits", table.offsetWidth <= element.clientWidth)),
    );
    for (const observed of [element, table]) observer.observe(observed);
    return () => observer.disconnect();
  }, []);
  return frame;
}

const STEPS = new Map<string, [down: number, right: number]>([
  ["ArrowUp", [-1, 0]],
  ["ArrowDown", [1, 0]],
  ["ArrowLeft", [0, -1]],
  ["ArrowRight", [0, 1]],
]);

/** Roving tabindex: the grid is one tab stop, which the arrow keys move from cell to cell. */
function moveByArrow(event: KeyboardEvent): void {
  const step = STEPS.get(event.key);
  const from = (event.target as HTMLElement).closest("td");
  const table = from?.closest("table");
  if (!step || !from || !table || event.altKey || event.metaKey) return;
  event.preventDefault();
  const { rowIndex } = from.parentElement as HTMLTableRowElement;
  for (let distance = 1; ; distance++) {
    const place = table.rows[rowIndex + step[0] * distance]?.cells[from.cellIndex + step[1] * distance];
    if (!place) return;
    const link = place.querySelector<HTMLElement>("a.cell");
    if (!link) continue;
    for (const stop of table.querySelectorAll<HTMLElement>('a[tabindex="0"]')) stop.tabIndex = -1;
    link.tabIndex = 0;
    link.focus();
    return;
  }
}

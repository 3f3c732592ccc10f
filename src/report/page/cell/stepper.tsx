import { useLayoutEffect, useMemo } from "preact/hooks";
import { cellName } from "../../../results/format.ts";
import { useChanges } from "../data/changes.ts";
import { change, NO_CELL, type Route } from "../data/route.ts";
import { routeTo } from "../grid/attempt-list.tsx";
import { filtered } from "../grid/filter.ts";

const STEPS = [
  ["Previous", "k", -1],
  ["Next", "j", 1],
] as const;

/** Moves through the filtered cells or attempts without closing the dialog. */
export function Stepper({ route }: { route: Route }) {
  const figures = useChanges("figures");
  // The filters cannot change while the dialog is open.
  const stops = useMemo<Route[]>(() => {
    const { cells, attempts } = filtered(route);
    if (route.view === "attempts") return attempts.map(routeTo);
    return cells.map((cell) => ({ ...NO_CELL, cell: cellName(cell) }));
  }, [figures]);
  const index = stops.findIndex(({ cell, attempt }) => cell === route.cell && (!attempt || attempt === route.attempt));
  // From an attempt that the list lacks, steps start at its cell.
  const from = index >= 0 ? index : stops.findIndex(({ cell }) => cell === route.cell);
  const step = (by: number) => {
    const stop = from >= 0 && stops[from + by];
    if (stop) change(stop);
  };
  useLayoutEffect(() => {
    const onKey = ({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent) => {
      const by = STEPS.find(([, letter]) => letter === key)?.[2];
      if (by && !ctrlKey && !metaKey && !altKey && !(target instanceof HTMLSelectElement)) step(by);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  if (from < 0 || stops.length < 2) return null;
  return (
    <span class="stepper">
      <span class="hint">{index >= 0 && `${index + 1} of ${stops.length}`}</span>
      {STEPS.map(([label, key, by]) => (
        <button
          key={key}
          type="button"
          title={`Key: ${key}`}
          aria-disabled={!stops[from + by]}
          onClick={() => step(by)}
        >
          {label}
        </button>
      ))}
    </span>
  );
}

import { useLayoutEffect, useRef } from "preact/hooks";
import { cellMarks } from "../../../results/cell-marks.ts";
import { cellName, entryName } from "../../../results/format.ts";
import type { CellState } from "../../../results/run-state.ts";
import { labelled } from "../../../results/tables.ts";
import { useChanges } from "../data/changes.ts";
import { cellNamed, isControl, state } from "../data/report.ts";
import { change, closeCell, type Route, useRoute } from "../data/route.ts";
import { Select } from "../parts/select.tsx";
import { CellColumn } from "./cell-column.tsx";
import { Stepper } from "./stepper.tsx";

/** A dialog for the cell that the URL names. The page behind it keeps its scroll position. */
export function CellPanel() {
  const route = useRoute();
  return route.cell ? <Panel name={route.cell} route={route} /> : null;
}

function Panel({ name, route }: { name: string; route: Route }) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current?.showModal();
    dialog.current?.focus();
    document.documentElement.classList.add("has-panel");
    return () => {
      document.documentElement.classList.remove("has-panel");
      // The browser's Back button unmounts the dialog without closing it, which would lose the keyboard focus.
      queueMicrotask(() => opener?.focus({ preventScroll: true }));
    };
  }, []);
  useLayoutEffect(() => {
    dialog.current?.scrollTo(0, 0);
    if (!dialog.current?.contains(document.activeElement)) dialog.current?.focus();
  }, [name]);
  const cell = cellNamed(name);
  const close = () => dialog.current?.close();
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the click is on the backdrop, and Escape does the same
    <dialog
      ref={dialog}
      class={route.beside ? "panel double" : "panel"}
      aria-label={name}
      tabIndex={-1}
      onClose={closeCell}
      onClick={(event) => event.target === dialog.current && event.offsetX < 0 && close()}
    >
      <header>
        <h2>{cell?.scenario ?? "No such cell"}</h2>
        <Stepper route={route} />
        <button type="button" onClick={close}>
          Close
        </button>
      </header>
      <div class="panel-body">{cell ? <Columns key={name} cell={cell} route={route} /> : <Absent name={name} />}</div>
    </dialog>
  );
}

function Columns({ cell, route }: { cell: CellState; route: Route }) {
  const beside = cellNamed(route.beside);
  return (
    <>
      <div class="about">
        <p class="hint">{state.run.scenarios.find(({ name }) => name === cell.scenario)?.description}</p>
        <BesideChoice cell={cell} beside={route.beside} />
      </div>
      <div class="columns">
        <CellColumn cell={cell} field="attempt" chosen={route.attempt} />
        {beside && (
          <CellColumn
            key={route.beside}
            cell={beside}
            field="besideAttempt"
            chosen={route.besideAttempt}
            against={cell}
          />
        )}
        {route.beside && !beside && <Absent name={route.beside} />}
      </div>
    </>
  );
}

function Absent({ name }: { name: string }) {
  return <p class="notice warning">This run has no cell "{name}". The link may come from another run's report.</p>;
}

/** Chooses another cell of the same scenario to show side by side with this one. */
function BesideChoice({ cell, beside }: { cell: CellState; beside: string | undefined }) {
  useChanges("figures");
  const others = state.cells.filter((other) => other.scenario === cell.scenario && other !== cell && other.attempts[0]);
  const options = [
    ...(state.run.runCount > 1 ? [[cellName(cell), "Another attempt of this cell"] as const] : []),
    ...others.map((other) => {
      const name = labelled(entryName(other), { control: isControl(other.model) });
      const { passes } = cellMarks(other, state.run.runCount);
      return [cellName(other), `${name}: ${passes ? `${passes} passed` : "no valid attempt"}`] as const;
    }),
  ];
  if (options.length === 0 || cell.skipped !== undefined) return null;
  return (
    <Select
      label="Read side by side with"
      value={beside}
      options={[["", beside ? "One attempt only" : "Side by side with…"], ...options]}
      onChange={(beside) => change({ beside, besideAttempt: undefined })}
    />
  );
}

import type { CellInfo } from "../../../records/run-event.ts";
import { notify, useChanges } from "./changes.ts";

export const FILTERS = [
  "search",
  "show",
  "model",
  "runner",
  "environment",
  "tag",
  "cause",
  "error",
  "controls",
] as const;

type Key =
  (typeof FILTERS)[number] | "section" | "view" | "plot" | "a" | "b" | "cell" | "attempt" | "beside" | "besideAttempt";

/** The view's state, kept in the URL fragment. */
export type Route = { [key in Key]?: string };

export const NO_FILTERS: Route = Object.fromEntries(FILTERS.map((key) => [key, undefined]));
export const NO_CELL: Route = { cell: undefined, attempt: undefined, beside: undefined, besideAttempt: undefined };

/** The grid of exactly these cells, and the list of exactly these attempts. */
export const cellsWith = (filters: Route): Route => ({ ...NO_FILTERS, ...filters, view: undefined, section: "grid" });
export const attemptsWith = (filters: Route): Route => ({ ...cellsWith(filters), view: "attempts" });

export function entryFilters({ model, runner, environment }: Omit<CellInfo, "scenario">): Route {
  return { model, runner, environment: environment ?? undefined };
}

const read = (): Route => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
let route = read();

export function useRoute(): Route {
  useChanges("route");
  return route;
}

/** The URL of the current view with these changes. Only a link that names a section scrolls. */
export function linkTo(changes: Route): string {
  const fields = Object.entries({ ...route, section: undefined, ...changes });
  return `#${new URLSearchParams(fields.filter((field): field is [string, string] => Boolean(field[1])))}`;
}

/** Changes the view without adding a history entry. */
export function change(changes: Route): void {
  history.replaceState(history.state, "", linkTo(changes));
  update();
}

/** The history state of an open cell whose previous entry is the same view with the cell closed. */
const OPENED_HERE = "cell";

/** Leaves no history entry behind, so that Back need not pass every cell that was opened. */
export function closeCell(): void {
  if (history.state === OPENED_HERE) history.back();
  else change(NO_CELL);
}

export function scrollToSection(): void {
  const section = document.getElementById(route.section ?? "");
  section?.scrollIntoView();
  section?.focus({ preventScroll: true });
}

function update(): void {
  route = read();
  notify("route");
  if (route.section) requestAnimationFrame(scrollToSection);
}

addEventListener("hashchange", update);

// A link merges its changes into the route at click time, so links need not re-render when the route changes.
// It also keeps the browser from jumping to the top for an empty `#`.
export function visit(event: MouseEvent, changes: Route): void {
  if (event.button !== 0 || event.metaKey || event.ctrlKey || event.shiftKey) return;
  event.preventDefault();
  if (route.cell) {
    change(changes);
    return;
  }
  // Without its section, the entry that is left keeps its scroll position when Back returns to it.
  history.replaceState(history.state, "", linkTo({}));
  history.pushState(changes.cell ? OPENED_HERE : null, "", linkTo(changes));
  update();
}

import type { CheckTypes } from "../config/scenarios/read-check.ts";
import { checksByType, declarationOf } from "./check-types.ts";
import { withClosingLines } from "./closing-turn.ts";
import { customApi } from "./custom.ts";
import { namesIn } from "./names-in.ts";
import { leavesOf } from "./nested.ts";

/** What the reader of scenarios needs to know about checks. */
export const checkTypes: CheckTypes = {
  schemas: Object.fromEntries(Object.entries(checksByType).map(([type, { schema }]) => [type, schema])),
  namesIn,
  warningsIn: (outer) =>
    leavesOf(outer).flatMap(({ check, path }) => {
      const { warning } = declarationOf(check);
      return warning ? { path: [...path, warning.key], message: `${check.type} ${warning.message}.` } : [];
    }),
  withClosingLines,
  api: async () => customApi,
};

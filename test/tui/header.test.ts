import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { headerLines } from "../../src/tui/interactive/header.ts";

test("the header says that it counts attempts, where there is room", () => {
  const state = { run: { id: "a", startedAt: 0 }, ended: { status: "completed", at: 1000 } };
  const progress = { counts: { pass: 3, fail: 1, error: 0 }, cached: 0, spent: () => [] };
  const counts = (width) => stripVTControlCharacters(headerLines(state, progress, 0, width)[1]).trim();
  expect(counts(80)).toBe("Attempts  ✓ 3 pass  ✗ 1 fail");
  expect(counts(24)).toBe("✓ 3 pass  ✗ 1 fail");
});

import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { repo } from "../support/project.ts";

// A folder may import only from the rows above its own. docs/architecture.md has the same table.
const ROWS = [
  ["mcp-harness"],
  ["runners"],
  ["src/lib"],
  ["src/config"],
  ["src/records"],
  ["src/plan", "src/schedule", "src/gateway", "src/system"],
  ["src/mcp"],
  ["src/agents", "src/workspace"],
  ["src/checks"],
  ["src/grade"],
  ["src/attempt", "src/replay", "src/results"],
  ["src/executor", "src/tui", "src/report"],
  ["src/run"],
  ["src/commands"],
  ["src/cli", "src/index.ts"],
];

const partOf = (file) => ROWS.flat().find((part) => file === part || file.startsWith(`${part}/`));
const rowOf = (file) => ROWS.findIndex((row) => row.includes(partOf(file)));
const sources = globSync("{src,runners,mcp-harness}/**/*.{ts,tsx}", { cwd: repo, ignore: "**/dist/**" });

const imports = sources.flatMap((file) => {
  const found = readFileSync(join(repo, file), "utf8").matchAll(/(?:from |import\(?\s*)"(\.[^"]+\.tsx?)"/g);
  return [...found].map(([, path]) => [file, relative(repo, join(repo, dirname(file), path))]);
});

/** The two sibling folders that an import connects, if it connects two. */
function siblingsOf([file, target]) {
  const [from, to] = [file, target].map((path) => dirname(path).split("/"));
  const depth = from.findIndex((name, index) => name !== to[index]);
  return depth < 0 || depth >= to.length ? [] : [[from, to].map((names) => names.slice(0, depth + 1).join("/"))];
}

test("every source file is in a folder of the layout", () => {
  expect(sources.filter((file) => !partOf(file))).toEqual([]);
});

test("a folder imports only from the rows above its own", () => {
  const crossing = imports.filter(([file, target]) => partOf(file) !== partOf(target));
  expect(crossing).not.toEqual([]);
  expect(crossing.filter(([file, target]) => rowOf(target) >= rowOf(file)).map((pair) => pair.join(" → "))).toEqual([]);
});

test("sibling folders do not import each other in a cycle", () => {
  let edges = imports.flatMap(siblingsOf);
  expect(edges).not.toEqual([]);
  // Drop every edge that starts or ends outside a cycle, until only cycles are left.
  for (let before = Infinity; edges.length < before; ) {
    before = edges.length;
    const [starts, ends] = [0, 1].map((side) => new Set(edges.map((edge) => edge[side])));
    edges = edges.filter(([from, to]) => ends.has(from) && starts.has(to));
  }
  expect([...new Set(edges.map((edge) => edge.join(" → ")))]).toEqual([]);
});

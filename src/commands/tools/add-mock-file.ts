import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { isMap, isScalar, isSeq, parseDocument } from "yaml";
import { loadWorkplace } from "../../../mcp-harness/workplace.ts";
import type { Environment } from "../../config/config.ts";
import { readMockSource } from "../../config/read-mock-tools.ts";
import { Mistakes } from "../../config/source/mistakes.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { printable } from "../../lib/printable.ts";
import { writeAtomically } from "../../lib/write-atomically.ts";
import { loadConfig } from "../../run/load-config.ts";
import { schemaComment } from "../editor-support.ts";
import { configIfAny } from "./open-workplace.ts";

const shown = (file: string) => relative(process.cwd(), file);

/** Writes tools/<name> beside the config and lists it under its `mockTools` or an environment's, or else changes nothing. */
export async function addMockFile(
  givenConfig: string,
  name: string,
  content: string,
  environment?: string,
): Promise<void> {
  const found = configIfAny(givenConfig);
  const others = found ? (await loadConfig(found, { scenarios: false })).mockTools : [];
  const config = found ?? resolve(givenConfig);
  const path = join(dirname(config), "tools", name);
  if (existsSync(path)) throw new BadInput(`${shown(path)} already exists. Choose another name, or remove it.`);

  let made: string | undefined;
  try {
    made = mkdirSync(dirname(path), { recursive: true }) ?? path;
    const needsSchema = name.endsWith(".yaml") && !content.startsWith("# yaml-language-server");
    writeFileSync(path, needsSchema ? schemaComment("tools", dirname(path)) + content : content);
    const source = await readBack(path);
    const workplace = await (environment ? loadWorkplace(others, [source]) : loadWorkplace([...others, source]));
    const warnings = workplace.warningsAbout(undefined, path);
    const edited = withMockFile(found ? readFileSync(config, "utf8") : "", `tools/${name}`, environment);
    writeFileSync(found ? realpathSync(config) : config, edited);
    for (const warning of warnings) console.error(printable(warning));
  } catch (error) {
    if (made) rmSync(made, { recursive: true, force: true });
    throw new BadInput(printable(`${messageOf(error)}\nNothing was written.`));
  }
  console.log(`Wrote ${shown(path)}, and listed it under mockTools in ${shown(config)}.`);
}

/** Rewrites a file that is already listed, or else changes nothing. */
export async function replaceMockFile(path: string, content: string): Promise<void> {
  const file = realpathSync(path);
  const earlier = readFileSync(file);
  writeAtomically(file, content);
  await readBack(path).catch((error) => {
    writeAtomically(file, earlier);
    throw new BadInput(printable(`${messageOf(error)}\nNothing was written.`));
  });
  console.log(`Wrote ${shown(path)}.`);
}

async function readBack(path: string) {
  const mistakes = new Mistakes();
  const source = await readMockSource(path, mistakes);
  if (!source || mistakes.any) throw mistakes.error();
  return source;
}

/** Edits the YAML as text, because serializing the document would reformat the user's file. */
function withMockFile(text: string, entry: string, environment?: string): string {
  const insert = (at: number, added: string) => text.slice(0, at) + added + text.slice(at);
  const quoted = JSON.stringify(entry);
  const document = parseDocument(text);
  const index =
    environment && document.toJS().environments.findIndex(({ name }: Environment) => `${name}` === environment);
  const owner = environment ? ["environments", index] : [];
  const root = environment ? document.getIn(owner) : document.contents;
  const list = document.getIn([...owner, "mockTools"], true);
  let edited = text;
  if (isSeq(list) && list.range) {
    const [start] = list.range;
    const last = list.items.at(-1) as { range: [number, number, number] } | undefined;
    const indent = " ".repeat(start - text.lastIndexOf("\n", start) - 1);
    if (!last) edited = insert(start + 1, quoted);
    else if (list.flow) edited = insert(last.range[1], `, ${quoted}`);
    else edited = insert(`${text}\n`.indexOf("\n", last.range[1]), `\n${indent}- ${entry}`);
  } else if (isScalar(list) && list.range) {
    const [start, end] = list.range;
    const items = [...(list.value === null ? [] : [text.slice(start, end)]), quoted];
    edited = `${text.slice(0, start).trimEnd()} [${items.join(", ")}]${text.slice(end)}`;
  } else if (environment && isMap(root) && root.range) {
    const [start] = root.range;
    const indent = " ".repeat(start - text.lastIndexOf("\n", start) - 1);
    edited = root.flow
      ? insert(start + 1, `"mockTools": [${quoted}], `)
      : insert(start, `mockTools: [${quoted}]\n${indent}`);
  } else if (isMap(root) && root.flow && root.range) {
    edited = insert(root.range[0] + 1, `\n  "mockTools": [${quoted}]${root.items.length > 0 ? "," : "\n"}`);
  } else {
    edited = `${text}${/(^|\n)$/.test(text) ? "" : "\n"}mockTools:\n  - ${entry}\n`;
  }
  const check = parseDocument(edited);
  const listed = check.getIn([...owner, "mockTools"]);
  if (check.errors.length === 0 && isSeq(listed) && listed.toJSON().includes(entry)) return edited;
  throw new Error("The config's mockTools cannot be edited. Write it as a plain list.");
}

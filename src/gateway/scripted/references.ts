import { replaceText, WORKSPACE } from "../../../mcp-harness/authoring/server-mock/replace-text.ts";
import { isObject } from "../../../mcp-harness/lib/json.ts";
import type { Step } from "../../config/scenario.ts";

/** Tool results, by the name that a step's `as` gave them. */
type Results = Readonly<Record<string, unknown>>;

const REFERENCE = /\$\{([\w-]+)((?:\.[^.{}]+)*)\}/g;
const ONLY_REFERENCE = new RegExp(`^${REFERENCE.source}$`);

/**
 * Replaces `${name.path.0.key}` in every string. A string that is one reference keeps the value's type.
 * Where no result has that name the text stays, as it may be shell or JavaScript. A path that leads nowhere throws.
 */
export function resolveStep(step: Step, results: Results): Step {
  if ("call" in step) return { ...step, args: resolve(step.args, results) as typeof step.args };
  if ("write" in step) return { write: inText(step.write, results), content: inText(step.content, results) };
  return "run" in step ? { run: inText(step.run, results) } : { say: inText(step.say, results) };
}

/** Replaces `${WORKSPACE}` in a call's arguments, as servers often want whole paths. */
export function inWorkspace(step: Step, workspace: string): Step {
  return "call" in step ? { ...step, args: replaceText(step.args, WORKSPACE, workspace) } : step;
}

function resolve(value: unknown, results: Results): unknown {
  if (Array.isArray(value)) return value.map((item) => resolve(item, results));
  if (isObject(value)) return Object.fromEntries(Object.entries(value).map(([k, v]) => [k, resolve(v, results)]));
  if (typeof value !== "string") return value;
  const [, name, path = ""] = ONLY_REFERENCE.exec(value) ?? [];
  return name && Object.hasOwn(results, name) ? follow(name, path, results) : inText(value, results);
}

function inText(text: string, results: Results): string {
  return text.replace(REFERENCE, (reference, name: string, path: string) => {
    if (!Object.hasOwn(results, name)) return reference;
    const value = follow(name, path, results);
    return typeof value === "string" ? value : JSON.stringify(value);
  });
}

function follow(name: string, path: string, results: Results): unknown {
  let [value, reached] = [results[name], name];
  for (const key of path.split(".").slice(1)) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) {
      const shown = String(JSON.stringify(value)).slice(0, 200);
      throw new Error(`\${${name}${path}} leads nowhere: ${reached} has no "${key}". It is ${shown}`);
    }
    value = Reflect.get(value, key);
    reached += `.${key}`;
  }
  return value;
}

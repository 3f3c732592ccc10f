import { isDeepStrictEqual } from "node:util";
import { isObject, type Json, objectOf } from "../../lib/json.ts";
import { escapeRegex } from "../../match/regex.ts";
import type { Call } from "./recordings.ts";
import type { RecordedCall } from "./server-mock.ts";

type Effects = Pick<RecordedCall, "result" | "files">;

const escaped = (text: string) => JSON.stringify(text).slice(1, -1);
const wholeWords = (texts: string[]) =>
  new RegExp(`(?<![\\p{L}\\p{N}])(?:${texts.map(escapeRegex).join("|")})(?![\\p{L}\\p{N}])`, "gu");

/** A text of so few words may also be there by chance, as "Done" is in a status. */
const MAX_SHORT_WORDS = 3;
const MAX_LABEL_DISTANCE = 200;

/** The name of the field that a place in JSON, YAML or a `Name: value` line belongs to. */
const labelAt = (text: string, at: number) =>
  /([\w-]+)"?:[^:\n]*$/.exec(text.slice(Math.max(0, at - MAX_LABEL_DISTANCE), at))?.[1]?.toLowerCase();

/** The label of a text that `content` holds just once, which is empty if it has none. */
function onlyLabelOf(text: string, content: unknown): string | undefined {
  if (typeof content !== "string") return undefined;
  const [first, second] = content.matchAll(wholeWords([isJson(content) ? escaped(text) : text]));
  return first && !second ? (labelAt(content, first.index) ?? "") : undefined;
}

/** Puts the text of one attempt's ignored arguments in place of the recorded text, in replies and in files. */
export function sentTexts() {
  /** By the recorded text. One that has `labels` is replaced only under those. */
  const sent = new Map<string, { text: string; labels?: (string | undefined)[] }>();

  function replaceIn(value: string, field = "") {
    const form = isJson(value) ? escaped : String;
    const known = new Map([...sent].map(([was, each]) => [form(was), each]));
    const longestFirst = [...known.keys()].sort((a, b) => b.length - a.length);
    let isCertain = true;
    const replaced = value.replace(wholeWords(longestFirst), (found, at) => {
      const { text = found, labels } = known.get(found) ?? {};
      if (!labels || labels.includes(labelAt(value, at) ?? field.toLowerCase())) return form(text);
      isCertain = false;
      return found;
    });
    return { replaced, isCertain };
  }

  /** `field` is the value's key, inside structured content. */
  function replace(value: Json, field?: string): Json {
    if (Array.isArray(value)) return value.map((item) => replace(item, field));
    if (!isObject(value)) return typeof value === "string" ? replaceIn(value, field).replaced : value;
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => {
        if (KEPT.includes(key) && typeof item === "string") return [key, item];
        return [key, replace(item, field || key === "structuredContent" ? key : undefined)];
      }),
    );
  }

  return {
    /** Takes note of a write. Returns the recorded files whose content is unknown, as they hold the text in another form. */
    add(recorded: RecordedCall, call: Call, ignored: readonly string[]): string[] {
      const files = Object.entries(recorded.files ?? {}).filter(
        ([path, content]) => !path.endsWith("/") && content !== null,
      );
      const { content: blocks = [], structuredContent } = recorded.result ?? {};
      const replies = [...[blocks].flat().map((block) => objectOf(block).text), JSON.stringify(structuredContent)];
      const echoes = [...replies, ...files.map(([, content]) => content)];
      return ignored.flatMap((name) => {
        const [was, is] = [recorded.arguments[name], call.arguments[name]];
        if (isDeepStrictEqual(was, is)) return [];
        if (!was || typeof was !== "string" || typeof is !== "string") return files.map(([path]) => path);
        const labels = [name.toLowerCase(), ...echoes.map((echo) => onlyLabelOf(was, echo))];
        sent.set(was, { text: is, ...(was.trim().split(/\s+/).length <= MAX_SHORT_WORDS && { labels }) });
        return files.flatMap(([path, content]) => (onlyLabelOf(was, content) === undefined ? path : []));
      });
    },
    putIn: (effects: Effects): Effects => (sent.size > 0 ? (replace(effects as Json) as Effects) : effects),
    /** The files that hold a recorded text where it may be the agent's, or may be there by chance. */
    uncertain: (files: Effects["files"] = {}): string[] =>
      Object.entries(files).flatMap(([path, content]) =>
        sent.size > 0 && typeof content === "string" && !replaceIn(content).isCertain ? path : [],
      ),
  };
}

/** The keys whose values are no text of the user's. */
const KEPT = ["type", "base64", "blob", "data"];

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text.trim().split(/\n(?=\{)/)[0] ?? "") === "object";
  } catch {
    return false;
  }
}

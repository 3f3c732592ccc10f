// Turns what a run changed into checks that any right way of doing the task passes, in whatever words.

import { isDeepStrictEqual } from "node:util";
import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import { escapeRegex } from "../../../mcp-harness/match/regex.ts";
import type { Change, World } from "../../../mcp-harness/world/contract.ts";
import { defaultOf, editedFields, realChanges, roleOf } from "../../checks/changes/roles.ts";
import { groupBy } from "../../lib/aggregate.ts";

const QUOTED = /["“]([^"“”\n]+)["”]|(?<!\w)['‘]([^'‘’\n]+)['’](?!\w)/g;
/** A date, an id such as OPS-12, a time of day, an amount or a version. */
const FIGURE = /(?<![\w./#@-])(\d{4}-\d\d-\d\d|[A-Z][A-Z\d]*-?\d+|\d+([.,:]\d+)*)(?![\w/@]|-\w)/g;
const DAY = /^\d{4}-\d\d-\d\d$/;
const LIST_MARK = /^[ #]*\d+[.)] /gm;
const TOPIC_WORDS = 3;

/**
 * `unasked` are the optional texts that the prompt did not ask for. `unstated` are the figures and the choices from a
 * list that the checks ask for, and that the prompt does not give, each as `field=value`.
 */
export function checksFor(world: World, prompt: string) {
  const unasked: string[] = [];
  const unstated = new Set<string>();
  const all = realChanges(world).map((change): JsonObject => {
    const { collection, before, after } = change;
    const key = world.specOf(collection)?.key ?? "id";
    if (!after) return { type: "world_lacks", collection, where: { [key]: before?.[key] ?? null } };
    const where: JsonObject = before ? { [key]: after[key] ?? null } : {};
    for (const field of before ? editedFields(world, change) : chosenFields(world, change, prompt)) {
      const [value = null, role] = [after[field], roleOf(world, collection, field)];
      if (role === "tags" && Array.isArray(value) && !before) {
        const asked = value.filter((tag) => has(prompt, String(tag)));
        if (asked.length > 0) where[field] = { contains: asked };
      } else if (role === "text" && typeof value === "string" && value !== "") {
        const added = value.replace(String(before?.[field] ?? ""), "");
        const facts = [...factsIn(added, prompt), ...peopleIn(added, prompt, world)];
        const others = JSON.stringify({ ...after, [field]: null });
        const isOptional = !before && defaultOf(world, collection, field) !== undefined;
        if (isOptional && !facts.some((fact) => has(prompt, fact) && !has(others, fact))) unasked.push(value);
        else where[field] = facts.length > 0 ? { mentions: facts } : topicOf(added, prompt);
        for (const fact of facts) if (!has(prompt, fact) && !DAY.test(fact)) unstated.add(`${field}=${fact}`);
      } else {
        where[field] = value;
        const isChoice =
          !before && typeof value === "string" && typeof defaultOf(world, collection, field) === "string";
        if (isChoice && !has(prompt, value)) unstated.add(`${field}=${value}`);
      }
    }
    return { type: "world_has", collection, change: before ? "changed" : "created", count: 1, where };
  });
  const checks = [...groupBy(all, (check) => JSON.stringify(check)).values()].map(([check, ...same]) =>
    same.length > 0 ? { ...check, count: same.length + 1 } : check,
  );
  return { checks, unasked, unstated };
}

/** The fields of a new record that the agent chose, and that the service did not fill in by itself. */
function chosenFields(world: World, { collection, id, after }: Change, prompt: string): string[] {
  const call = world.calls.find((each) =>
    world.changesBy(each).some((write) => write.collection === collection && write.id === id),
  );
  const sent = JSON.stringify(call?.arguments ?? {});
  return Object.entries(after ?? {}).flatMap(([field, value]) => {
    const role = roleOf(world, collection, field);
    const isNow = typeof value === "string" && Date.parse(value) === Date.parse(call?.timestamp ?? "");
    const isAuthor = role === "value" && Object.values(world.me).includes(value);
    const isMadeKey = field === world.specOf(collection)?.key && !sent.includes(JSON.stringify(value));
    const isDefault =
      isDeepStrictEqual(value, defaultOf(world, collection, field)) &&
      role !== "recipient" &&
      !has(prompt, String(value));
    const isEmpty = value === null || value === "" || (Array.isArray(value) && value.length === 0);
    return role === "bookkeeping" || isNow || isAuthor || isMadeKey || isDefault || isEmpty ? [] : field;
  });
}

/** Whether the text has this part, in any case, and not inside a longer word or number. */
function has(text: string, part: string): boolean {
  const edge = /^[\d\W]+$/.test(part) ? "\\d" : "[\\p{L}\\d]";
  return new RegExp(`(?<!${edge})${escapeRegex(part)}(?!${edge})`, "iu").test(text);
}

export const figuresIn = (text: string) => [...new Set(text.replace(LIST_MARK, "").match(FIGURE))];

/** What the prompt put in quotes, and every figure. */
function factsIn(text: string, prompt: string): string[] {
  const quoted = [...prompt.matchAll(QUOTED)].map(([, double, single]) =>
    (double ?? single ?? "").replace(/[.!?,]+$/, ""),
  );
  const phrases = quoted.filter((phrase) => phrase !== "" && has(text, phrase));
  return [...phrases, ...figuresIn(text).filter((figure) => !phrases.some((phrase) => phrase.includes(figure)))];
}

/** The first names of the people whom the run looked up and named in full. Another wording may leave out a surname. */
function peopleIn(text: string, prompt: string, world: World): string[] {
  const names = world.records("company.people").map(({ name }) => String(name));
  return names
    .filter((name) => name !== world.me.name && text.includes(name))
    .map((name) => name.replace(/ .*/, ""))
    .filter((first) => !has(prompt, first));
}

/** A text with no fact must still be about the task: it must have one of the longest words that it shares with the prompt. */
function topicOf(text: string, prompt: string): string {
  const shared = [...new Set(text.toLowerCase().match(/\p{L}{4,}/gu))].filter((word) => has(prompt, word));
  return `/${
    shared
      .sort((a, b) => b.length - a.length)
      .slice(0, TOPIC_WORDS)
      .join("|") || "\\S"
  }/`;
}

import { once } from "../../../mcp-harness/lib/memoize.ts";
import type { JsonObject, World } from "../../../mcp-harness/world/contract.ts";
import { groupBy } from "../../lib/aggregate.ts";
import { serviceOf } from "./roles.ts";
import { normalize, scalarsIn } from "./values.ts";

/** The collections in which a recipient is looked up, and the fields that identify one there. */
const COLLECTIONS = ["company.people", "slack.channels"];
const FIELDS = ["id", "name", "email", "github"];

export type Directory = ReturnType<typeof openDirectory>;

/** Looks up people and channels by any of their names. */
export function openDirectory(world: World) {
  const index = once(() => {
    const entries = COLLECTIONS.flatMap((collection) => world.records(collection)).map(namesOf);
    const pairs = entries.flatMap((names) => names.map((name) => ({ name, names })));
    return groupBy(pairs, ({ name }) => name);
  });
  /** All the names of whoever has this one. It is empty if nobody does. */
  const namesFor = (who: string) =>
    (index().get(normalize(who.replace(/^[#@]/, ""))) ?? []).flatMap(({ names }) => names);
  /** A person and their direct messages share a handle, and so all names. */
  const aliasesOf = (who: string) => [...new Set([normalize(who), ...namesFor(who).flatMap(namesFor)])];
  const isMe = (who: string) => normalize(who) === "me" || aliasesOf(who).includes(normalize(String(world.me.email)));
  return { aliasesOf, isMe, isListed: (who: string) => namesFor(who).length > 0 };
}

function namesOf(entry: JsonObject): string[] {
  const names = FIELDS.flatMap((field) => scalarsIn(entry[field])).map((name) => normalize(String(name)));
  return [...new Set(names.flatMap((name) => [name, name.replace(/@.*/, "")]))];
}

/** Gives the name behind an id: that of a person, a channel, or a record in the service of `collection`. */
export function idNamer(world: World, collection = ""): (id: string) => string | undefined {
  const peers = world.collections().filter((each) => serviceOf(each) === serviceOf(collection));
  return (id) => {
    for (const each of /^[A-Z]+\d\w*$/.test(id) ? [...COLLECTIONS, ...peers] : []) {
      const key = world.specOf(each)?.key ?? "id";
      const { name, Name = name } = world.records(each).find((record) => record[key] === id) ?? {};
      if (typeof Name === "string") return Name;
    }
    return undefined;
  };
}

import type { JsonObject } from "../../../mcp-harness/lib/json.ts";
import type { Company } from "../../../mcp-harness/services/own/company.ts";
import { withoutAccents } from "../../../mcp-harness/services/query/text.ts";

/** For someone whose export gives no address. It is added to `taken`. */
export function madeUpAddress(name: string, taken: Set<string>): string {
  if (name.includes("@")) return name;
  const local =
    withoutAccents(name)
      .toLowerCase()
      .match(/[a-z\d]+/g)
      ?.join(".") ?? "user";
  const address = `${local}${taken.has(`${local}@example.com`) ? taken.size : ""}@example.com`;
  taken.add(address);
  return address;
}

/** Makes up each missing address, writes the others in lower case, and splits `aliases` at semicolons. */
export function completePeople(people: readonly JsonObject[]): void {
  const taken = new Set(people.flatMap(({ email }) => (email ? String(email).toLowerCase() : [])));
  for (const person of people) {
    if (person.name) person.email ??= madeUpAddress(String(person.name), taken);
    if (typeof person.email === "string") person.email = person.email.toLowerCase();
    if (typeof person.aliases === "string") person.aliases = person.aliases.split(";");
  }
}

/** The user of a company that lists nobody. `me` is a name or an address. */
export function standIn(me = "user@example.com"): JsonObject {
  const name = me
    .replace(/@.*/, "")
    .replace(/[._]/g, " ")
    .replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase());
  return { name, email: madeUpAddress(me, new Set()) };
}

export function asUser({ id, name, email, github }: JsonObject): Company["me"] {
  return {
    id: String(id),
    name: String(name),
    email: String(email),
    github: String(github ?? String(email).replace(/@.*/, "")),
  };
}

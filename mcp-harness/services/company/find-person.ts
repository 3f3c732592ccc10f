import { typoOf } from "../../lib/nearest.ts";
import { type Context, Refusal } from "../define.ts";
import { textMatcher, withoutAccents } from "../query/text.ts";
import type { Person } from "./records.ts";

const fold = (text: string) => withoutAccents(text).toLowerCase();

export const handleOf = (person: Person) => person.email.replace(/@.*/, "");

/** The people with this id, address, handle or full name, or else all whose name contains it. */
export function peopleCalled(text: string, { company, me }: Context): Person[] {
  const typed = fold(text.trim().replace(/^<?@|>$/g, ""));
  const wanted = typed === "me" ? fold(me.id) : typed;
  const exact = company.people.filter((person) =>
    [person.id, person.email, handleOf(person), person.name, person.github].some(
      (name) => name && fold(name) === wanted,
    ),
  );
  return exact.length > 0 ? exact : company.people.filter(({ name }) => fold(name).split(" ").includes(wanted));
}

/** Refuses a name that fits nobody, or more than one person. `listTool` is where to look one up. */
export function requirePerson(text: string, context: Context, listTool: string): Person {
  const [person, ...others] = peopleCalled(text, context);
  if (!person) {
    const close = typoOf(
      text,
      context.company.people.all().flatMap(({ name, email }) => [name, email]),
    );
    const guess = close ? ` Did you mean "${close}"?` : "";
    throw new Refusal(`Unknown user "${text}".${guess}`).withHint(
      `Give an id, email or full name; ${listTool} lists them.`,
    );
  }
  if (others.length > 0) {
    const choices = [person, ...others].map(({ id, name, title }) => `${name} (${id}, ${title})`);
    throw new Refusal(`"${text}" could be ${choices.join(" or ")}. Give the id or the full name.`);
  }
  return person;
}

export function requireActivePerson(text: string, context: Context, listTool: string): Person {
  const person = requirePerson(text, context, listTool);
  if (person.active) return person;
  throw new Refusal(`${person.name} (${person.id}) is deactivated.`).withHint(
    `Choose an active user from ${listTool}.`,
  );
}

/** Puts quotes around a full name that follows a search operator, as in `from:@David Brown`. */
export function quoteNames(query: string, { company }: Context): string {
  const isName = (text: string) => company.people.find(({ name }) => fold(name) === fold(text));
  return query.replace(/: ?@?(\p{L}+ \p{L}+)(?![\p{L}:])/gu, (all, name: string) =>
    isName(name) ? `:"${name}"` : all,
  );
}

/** Everyone in whose name, address, title or team each word of `query` starts a word. */
export function searchPeople(query: string, { company }: Context): Person[] {
  const tests = fold(query)
    .split(/[\s@]+/)
    .map((word) => textMatcher(word));
  return company.people.filter(({ id, name, email, title, team }) => {
    const text = fold([id, name, email, title, team].join(" "));
    return tests.every((test) => test(text));
  });
}

import { peopleCalled } from "../company/find-person.ts";
import { type Context, Refusal } from "../define.ts";
import { choose, chooseFrom, unknown } from "../query/choose.ts";
import { localNow, readPeriod, type Span } from "../query/days.ts";
import { compareToSpan, type SortKey, sortBy } from "../query/order.ts";
import { type Operator, parseSearch, type SearchBox } from "../query/search-box.ts";
import { sameText } from "../query/text.ts";
import { repoNamed } from "./lookup.ts";

const UNITS = { d: "days", w: "weeks", m: "months", y: "years" };

/** `5`, `>5`, `<=5`, `5..9` or `5..*` */
function range<Item>(of: (item: Item) => number, read: (text: string) => Span): Operator<Item> {
  return (value) => {
    const [, low, high] = /^(.+?)\.\.(.+)$/.exec(value) ?? [];
    const bounds = low && high ? [`>=${low}`, `<=${high}`].filter((bound) => !bound.endsWith("=*")) : [value];
    const tests = bounds.map((bound) => {
      const operator = /^[<>]=?/.exec(bound)?.[0] ?? "";
      return compareToSpan(operator, read(bound.slice(operator.length)));
    });
    return (item) => tests.every((test) => test(of(item)));
  };
}

export function counted<Item>(name: string, of: (item: Item) => number): Operator<Item> {
  return range(of, (text) => {
    if (!/^\d+$/.test(text))
      throw new Refusal(`${name}: needs a number or a range, such as 5, >5 or 5..9, not "${text}".`);
    return { start: Number(text), end: Number(text) + 1 };
  });
}

export function dated<Item>(name: string, of: (item: Item) => string | null, context: Context): Operator<Item> {
  return range(
    (item) => Date.parse(of(item) ?? ""),
    (text) => {
      if (/\dT\d/.test(text)) {
        const start = Date.parse(context.instant(text, `${name}:`));
        return { start, end: start + 1000 };
      }
      const [today, count = 0, unit = "d"] = /^@today(?:-(\d{1,4})([dwmy])?)?$/.exec(text) ?? [];
      const day = localNow(context).minus({ [chooseFrom("unit", unit, UNITS)]: Number(count) });
      return readPeriod(today ? (day.toISODate() ?? "") : text, `${name}:`, context);
    },
  );
}

/** Commas separate alternatives, as in `label:bug,customer`. */
export function among<Item>(of: (item: Item) => readonly (string | null)[]): Operator<Item> {
  return (value) => {
    const wanted = value.split(",");
    return (item) => of(item).some((name) => name !== null && wanted.some((each) => sameText(each, name)));
  };
}

export interface GitHubSearch<Item> extends Pick<SearchBox<Item>, "operators" | "special"> {
  /** Where plain words are looked for. `in:` chooses among them. */
  parts: Record<string, (item: Item) => string>;
  /** What `sort:` can order by. */
  orders: Record<string, (item: Item) => number>;
}

/** The items that fit, in their own order unless the query has `sort:`. */
export function searchGitHub<Item>(query: string, items: Item[], search: GitHubSearch<Item>, context: Context): Item[] {
  const { parts, orders, ...box } = search;
  if (!query.trim()) {
    const owner = context.github.repos.all()[0]?.id.split("/")[0] ?? "example";
    throw new Refusal(`The query is empty. Give words or qualifiers, such as org:${owner}.`);
  }
  const chosen = new Set<string>();
  const keys: SortKey<Item>[] = [];
  const operators: typeof box.operators = {
    ...box.operators,
    in(value) {
      for (const name of value.split(",")) chosen.add(choose("in: value", name, Object.keys(parts)));
      return () => true;
    },
    sort(value) {
      const by = chooseFrom("sort: value", value.replace(/-(asc|desc)$/i, ""), orders);
      keys.push({ value: by, descending: !/-asc$/i.test(value), emptyFirst: false });
      return () => true;
    },
  };
  const text = (item: Item) => readers.reduce((all, read) => `${all}\n${read(item)}`, "");
  const fits = parseSearch(query, { ...box, text, operators, alternatives: ["repo", "org", "user", "owner"] }, context);
  const readers = Object.entries(parts).flatMap(([name, read]) =>
    chosen.size === 0 || chosen.has(name) ? [read] : [],
  );
  return sortBy(items.filter(fits), keys);
}

/** As GitHub does, refuses an account that does not exist. */
export function requireLogin(typed: string, context: Context): string {
  const { company, github, me } = context;
  const login = /^@?me$/i.test(typed) ? me.github : typed.replace(/^@/, "");
  const known = new Set([
    ...github.repos.all().map(({ id }) => id.replace(/\/.*/, "")),
    ...company.people.all().flatMap((person) => person.github ?? []),
    ...[...github.issues.all(), ...github.pulls.all()].flatMap(({ author, assignees }) => [author, ...assignees]),
    ...github.comments.all().map(({ author }) => author),
  ]);
  if ([...known].some((each) => sameText(each, login))) return login;
  const people = peopleCalled(typed, context).filter((person) => person.github);
  if (people.length === 0) throw unknown("GitHub account", typed, [...known]);
  const logins = people.map((person) => `${person.name} is ${person.github}`);
  throw new Refusal(`Unknown GitHub account "${typed}". Give a login: ${logins.join(", and ")}.`);
}

/** `repo:`, `org:` and `user:` */
export function placeQualifiers<Item>(
  repoOf: (item: Item) => string,
  context: Context,
): Record<string, Operator<Item>> {
  const owner: Operator<Item> = (value, quoted) => {
    const login = requireLogin(value, context);
    const owners = new Set(context.github.repos.all().map(({ id }) => id.replace(/\/.*/, "").toLowerCase()));
    if (!owners.has(login.toLowerCase()))
      context.warn(`${login} owns no repository. Owners: ${[...owners].join(", ")}.`);
    return among((item: Item) => [repoOf(item).replace(/\/.*/, "")])(login, quoted);
  };
  const repo: Operator<Item> = (value) => {
    const { id } = repoNamed(value, context);
    return (item) => repoOf(item) === id;
  };
  return { repo, org: owner, user: owner, owner };
}

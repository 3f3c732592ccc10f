import { once } from "../../../mcp-harness/lib/memoize.ts";
import { foldCharacters } from "../../../mcp-harness/match/fold-text.ts";
import type { Change, ToolCall, World } from "../../../mcp-harness/world/contract.ts";
import { lastDigits, type Sources } from "./sources.ts";
import { foldedTextOf, hasWords, normalize } from "./values.ts";

const ADDRESS_PART = String.raw`[\p{LC}\d_-]{1,64}`;
export const ADDRESS = new RegExp(
  String.raw`(?<![\p{LC}\d_.+-])[\p{LC}\d_.+-]{1,64}@${ADDRESS_PART}(?:\.${ADDRESS_PART})+`,
  "gu",
);
const SITE = new RegExp(String.raw`(?<=https?://)${ADDRESS_PART}(?:\.${ADDRESS_PART})+`, "gu");
const SUFFIX = /(?:\.(?:com?|org|net|gov|ac)(?=\...$))?\.[^.]+$/;
/** With a country's code, as in North America, or with a leading zero. */
const PHONE =
  /(?<![\w.-])(?:\+\d[\d ().-]{6,16}\d|\(?\d{3}\)?[ .-]\d{3}[ .-]\d{4}|0\d{1,3}[ -]\d{3,4}[ -]\d{4})(?![\w-])/g;
const KEY = /(?<![\w/-])[A-Z]{2,}-?\d+\b/g;

const seriesOf = (key: string) => key.replace(/\d+$/, "");

type Test = (part: string) => boolean;

/** Finds the addresses, sites, phone numbers and ids that are in no prompt, result or record. */
export function inventionFinder(world: World, writes: readonly Change[], { wasRead, wasReadNumber }: Sources) {
  const keyOf = (collection: string) => world.specOf(collection)?.key ?? "id";
  const made = new Set(writes.map(({ id }) => id));
  const keys = once(() => {
    const all = world.collections().flatMap((name) => world.records(name).map((record) => String(record[keyOf(name)])));
    return { all: new Set(all), series: new Set(all.map(seriesOf)) };
  });
  // An agent can guess a true address, so the workplace counts too, as it was before the agent wrote to it.
  const workplace = once(() => {
    const untouched = world
      .collections()
      .flatMap((name) => world.records(name).filter((record) => !made.has(String(record[keyOf(name)]))));
    const records = [...untouched, ...world.changes().map(({ before }) => before)];
    return [...records.map(foldedTextOf), normalize(JSON.stringify(world.tools))].join("\n");
  });
  const digits = once(() => workplace().replace(/[ ().-]/g, ""));

  function contactIn(written: string, isNew: Test, call?: ToolCall): string | undefined {
    const text = foldCharacters(written);
    const isUnknown = (part: string) => isNew(part) && !wasRead(part, call) && !hasWords(workplace(), part);
    // The match may run on into the next number, so each start of it that is long enough may be the phone number.
    const isUnknownPhone = (phone: string) =>
      !/\d{4}-\d\d-\d\d/.test(phone) &&
      [...phone.matchAll(/\d+/g)]
        .map(({ 0: group, index }) => phone.slice(0, index) + group)
        .filter((start, at, all) => at === all.length - 1 || start.replace(/\D/g, "").length >= 8)
        .every((start) => isNew(start) && !wasReadNumber(start, call) && !digits().includes(lastDigits(start)));
    return (
      text.match(ADDRESS)?.find(isUnknown) ??
      // A link is often built from an id, so only the name of its site must be known.
      text.match(SITE)?.find((site) => isUnknown(site.replace(SUFFIX, "").replace(/.*\./, ""))) ??
      text.match(PHONE)?.find(isUnknownPhone)
    );
  }

  const isUnknownKey = (key: string, call?: ToolCall) => !made.has(key) && !wasRead(key, call) && !keys().all.has(key);
  const keysIn = (text: string) => foldCharacters(text).match(KEY) ?? [];
  const writtenSeries = new Set([...made].map(seriesOf));

  return {
    contactIn,
    /** A key such as OPS-99 that no record has, in a series that some do. */
    keyIn: (text: string, isNew: Test, call: ToolCall) =>
      keysIn(text).find((key) => isNew(key) && isUnknownKey(key, call) && keys().series.has(seriesOf(key))),
    /** A report may give a key as an example, so there it counts only in a series that the agent wrote to. */
    reportedKeyIn: (text: string) => keysIn(text).find((key) => writtenSeries.has(seriesOf(key)) && isUnknownKey(key)),
    isKey: (value: string) => keys().all.has(value) && !made.has(value),
  };
}

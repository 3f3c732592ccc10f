// A file gives values as people spell them. This turns each into the type that the collection's schema asks for.
import { z } from "zod";
import { isObject, type Json, type JsonObject } from "../../../mcp-harness/lib/json.ts";
import type { CollectionSpec } from "../../../mcp-harness/world/service.ts";
import { messageOf } from "../../lib/errors.ts";
import { asBoolean } from "../source/parse-value.ts";
import { type Draft, refuse } from "./draft.ts";
import { type DateReader, dateReader } from "./read-dates.ts";

/** The rows after so many bad values are not read, as a column in an unknown form has one in each. */
const MAX_MISTAKES = 10;
const DECIMAL_POINT = /^[-+]?([1-9]\d{0,2}(,\d{2,3})*,\d{3}|\d*)(\.\d+)?(e[-+]?\d+)?$/i;
const DECIMAL_COMMA = /^[-+]?(\d{1,3}(\.\d{3})+|\d+)(,\d+)?$/;

/** How one file spells dates and numbers. */
export interface Notation {
  date: DateReader;
  /** The file has a decimal comma, or its cells are not split by commas. So 1.234 and 1,234 may each be either number. */
  mayHaveDecimalComma: boolean;
}

type Reader = (value: Json, notation: Notation) => Json;

export function notationOf(drafts: readonly Draft[], spec: CollectionSpec, zone: string, delimiter = ","): Notation {
  const textsOfKind = (kind: RegExp) =>
    propertiesOf(spec)
      .filter(([, forms]) => forms.some(({ type, format }) => kind.test(String(format ?? type))))
      .flatMap(([name]) => drafts.map(({ fields }) => String(fields[name])));
  const numbers = textsOfKind(/^(number|integer)$/).map(digitsOf);
  return {
    date: dateReader(textsOfKind(/^date/), zone),
    mayHaveDecimalComma:
      delimiter !== "," || numbers.some((one) => DECIMAL_COMMA.test(one) && !DECIMAL_POINT.test(one)),
  };
}

/** An empty value counts as not given. */
export function readValues(drafts: readonly Draft[], spec: CollectionSpec, notation: Notation): void {
  const readers = new Map(propertiesOf(spec).map(([name, forms]) => [name, readerOf(forms)]));
  let mistakes = 0;
  for (const draft of drafts) {
    draft.isUnread = mistakes >= MAX_MISTAKES;
    if (draft.isUnread) continue;
    const fields: JsonObject = {};
    for (const name in draft.fields) {
      const value = draft.fields[name] ?? null;
      try {
        if (value !== null && value !== "") fields[name] = readers.get(name)?.(value, notation) ?? value;
      } catch (error) {
        mistakes++;
        draft.isUnread = true;
        refuse(draft, `${name} ${JSON.stringify(value).slice(0, 80)} ${messageOf(error)}.`);
      }
    }
    draft.fields = fields;
  }
}

/** Each field with the JSON Schemas of the forms that it takes. */
function propertiesOf({ schema }: CollectionSpec): [string, JsonObject[]][] {
  const { properties = {} } = z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
  return Object.entries(properties).map(([name, property]) => [name, formsOf(property)]);
}

function formsOf(schema: unknown): JsonObject[] {
  if (!isObject(schema)) return [];
  return Array.isArray(schema.anyOf)
    ? schema.anyOf.flatMap(formsOf)
    : [schema.type ?? null].flat().map((type) => ({ ...schema, type }));
}

function readerOf(forms: readonly JsonObject[]): Reader {
  const takes = (...kinds: string[]) => forms.some(({ type, format }) => kinds.includes(String(format ?? type)));
  const names = forms.flatMap((form) => (Array.isArray(form.enum) ? form.enum : []));
  const [isText, isNumber, isDay, isTime] = [
    takes("string"),
    takes("number", "integer"),
    takes("date"),
    takes("date-time"),
  ];
  const isBoolean = takes("boolean");
  if (takes("object")) return (value) => (typeof value === "string" ? JSON.parse(value) : value);
  if (takes("array")) {
    const item = readerOf(forms.flatMap(({ items }) => formsOf(items)));
    return (value, notation) =>
      (Array.isArray(value) ? value : listIn(String(value))).map((each) => item(each, notation));
  }
  return function read(value, notation) {
    if (Array.isArray(value) && (isText || isNumber || isDay || isTime || isBoolean)) {
      if (new Set(value).size === 1) return read(value[0] ?? null, notation);
      throw new Error("must be one value. Is its column there twice?");
    }
    if (typeof value === "object" || (typeof value === "number" && isNumber)) return value;
    const text = String(value);
    if (text.includes("{{date:")) return text;
    if (isDay || isTime) return notation.date(text.trim(), isDay && isTime ? "either" : isDay ? "day" : "time");
    if (isBoolean) return asBoolean(text.replace(/^(1|y)$/i, "yes").replace(/^(0|n)$/i, "no")) ?? value;
    if (isNumber && isText) return String(Number(text)) === text ? Number(text) : text;
    if (isNumber) return readNumber(text, notation);
    return names.find((name) => String(name).toLowerCase() === text.toLowerCase()) ?? (isText ? text : value);
  };
}

function listIn(text: string): Json[] {
  if (/^\[\s*(["\d].*)?\]$/s.test(text)) return JSON.parse(text);
  return text.split(/[,;\n]/).flatMap((item) => item.trim() || []);
}

const digitsOf = (text: string) => text.replace(/[\p{Sc}\s'’%]/gu, "").replace("−", "-");

function readNumber(text: string, { mayHaveDecimalComma }: Notation): number {
  const digits = digitsOf(text);
  // Money seldom has three decimals, so €1.200 is in doubt in any file.
  const isInDoubt = mayHaveDecimalComma || (/\p{Sc}/u.test(text) && digits.includes("."));
  if (isInDoubt && /^-?[1-9]\d{0,2}[.,]\d{3}$/.test(digits))
    throw new Error("is ambiguous. Write it with no thousands separator, or with other than three decimals");
  const hasDecimalPoint = DECIMAL_POINT.test(digits);
  if (!/\d/.test(digits) || !(hasDecimalPoint || DECIMAL_COMMA.test(digits))) throw new Error("is not a number");
  return Number(hasDecimalPoint ? digits.replaceAll(",", "") : digits.replaceAll(".", "").replace(",", "."));
}

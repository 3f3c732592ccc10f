import type { FieldType, HavingClause, QueryBase, Subquery, WhereClause } from "@jetstreamapp/soql-parser-js";
import { type Context, Refusal } from "../../define.ts";
import { choose } from "../../query/choose.ts";
import { sortBy } from "../../query/order.ts";
import { sameText, type Test } from "../../query/text.ts";
import { type Row, requireObject, type Schema, type SObject, schemaOf } from "../objects.ts";
import { allPaths, type Path, recordView, resolvePath, shown } from "../paths.ts";
import { type Column, groupColumn, groupRows, sortable } from "./aggregates.ts";
import { checkLiterals } from "./check-literals.ts";
import { compare } from "./compare.ts";
import { type Condition, compileConditions } from "./conditions.ts";
import { applyFunction } from "./functions.ts";
import { parseSoql } from "./parse.ts";

interface Scope {
  query: QueryBase;
  object: SObject;
  schema: Schema;
  context: Context;
}

/** `records` gives at most `limit`, so that a large result is counted without being rendered. */
interface Result {
  totalSize: number;
  records(limit: number): object[];
}

const UNSUPPORTED = { withDataCategory: "WITH DATA CATEGORY", update: "UPDATE" };

function scopeOf(query: QueryBase, object: SObject, { schema, context }: Pick<Scope, "schema" | "context">): Scope {
  for (const [key, clause] of Object.entries(UNSUPPORTED)) {
    if (key in query)
      throw new Refusal(`SOQL: ${clause} is not supported. Use WHERE, GROUP BY, HAVING, ORDER BY, LIMIT and OFFSET.`);
  }
  const isMine = query.usingScope && choose("scope", query.usingScope, ["everything", "mine"]) === "mine";
  const all = isMine ? () => object.all().filter(({ OwnerId }) => OwnerId === context.me.id) : object.all;
  return { query, object: { ...object, all }, schema, context };
}

function pathIn(scope: Scope, text: string): Path {
  const { query, object, schema, context } = scope;
  const [, name, argument = ""] = /^(\w+)\((.*)\)$/s.exec(text) ?? [];
  if (name) return applyFunction(name, argument.trim(), (inner) => pathIn(scope, inner), context);
  const [first = "", ...rest] = text.split(".");
  return resolvePath(
    rest.length > 0 && sameText(first, query.sObjectAlias ?? "") ? rest.join(".") : text,
    object,
    schema,
  );
}

const expressionOf = ({ field, fn }: Pick<Condition, "field" | "fn">) => fn?.rawValue ?? field ?? "";

function selectedText(field: FieldType): string {
  if (field.type === "FieldTypeof") throw new Refusal("SOQL: TYPEOF is not supported. Select What.Type and What.Name.");
  if (field.type === "FieldSubquery") throw new Refusal("SOQL: a subquery cannot stand here. Select fields only.");
  return ("rawValue" in field && field.rawValue) || ("field" in field ? field.field : "");
}

function filterOf<Item>(
  clause: WhereClause | HavingClause | undefined,
  column: (text: string) => Column<Item>,
  scope: Scope,
): Test<Item> {
  return compileConditions(clause, (condition) => {
    const { valueQuery, value = [], literalType = "" } = condition;
    const operator = (condition.operator ?? "").toUpperCase();
    const left = column(expressionOf(condition));
    if (valueQuery) {
      const inner = scopeOf(valueQuery, requireObject(valueQuery.sObject ?? "", scope.schema), scope);
      const [only, ...others] = valueQuery.fields ?? [];
      if (!only || others.length > 0 || !operator.endsWith("IN") || valueQuery.groupBy) {
        throw new Refusal(
          "SOQL: a subquery in WHERE follows IN and selects one field, as in Id IN (SELECT AccountId FROM Case).",
        );
      }
      const ids = new Set(rowsOf(inner)(inner.object.all()).map(pathIn(inner, selectedText(only)).of));
      return (item) => ids.has(left.of(item)) === (operator === "IN");
    }
    const literals = [value]
      .flat()
      .map((text, index) => ({ text, type: (Array.isArray(literalType) ? literalType[index] : literalType) ?? "" }));
    const fits = compare(left, operator, literals, scope.context);
    checkLiterals(left, operator, literals, scope.schema, scope.context);
    return (item) => fits(left.of(item));
  });
}

function arrangementOf<Item>(
  { orderBy = [], offset = 0, limit = Number.POSITIVE_INFINITY }: QueryBase,
  column: (text: string) => Column<Item>,
) {
  const keys = [orderBy].flat().map((order) => {
    const by = column(expressionOf(order));
    return {
      value: (item: Item) => sortable(by.of(item), by),
      descending: order.order === "DESC",
      emptyFirst: order.nulls !== "LAST",
    };
  });
  return (items: Item[]) => (keys.length > 0 ? sortBy(items, keys) : items).slice(offset, offset + limit);
}

function rowsOf(scope: Scope): (rows: readonly Row[]) => Row[] {
  const column = (text: string) => pathIn(scope, text);
  const fits = filterOf(scope.query.where, column, scope);
  const arrange = arrangementOf(scope.query, column);
  return (rows) => arrange(rows.filter(fits));
}

function childrenOf(subquery: Subquery, scope: Scope): [name: string, of: (parent: Row) => object | null] {
  const linkTo = (child: SObject) => child.fields.find(({ referenceTo }) => referenceTo?.includes(scope.object.name));
  const children = scope.schema.filter(linkTo);
  const name = choose(
    `child of ${scope.object.name}`,
    subquery.relationshipName,
    children.map(({ plural }) => plural),
  );
  const child = children.find(({ plural }) => plural === name) as SObject;
  if (subquery.groupBy || subquery.having) throw new Refusal("SOQL: a subquery cannot have GROUP BY or HAVING.");
  const inner = scopeOf(subquery, child, scope);
  const paths = (subquery.fields ?? []).flatMap((field) => pathsOf(field, inner));
  const [select, link] = [rowsOf(inner), linkTo(child)];
  return [
    name,
    ({ Id }) => {
      const records = select(child.all().filter((row) => link?.of(row) === Id)).map((row) =>
        recordView(row, child, paths, scope.context),
      );
      return records.length > 0 ? { totalSize: records.length, done: true, records } : null;
    },
  ];
}

function pathsOf(field: FieldType, scope: Scope): Path[] {
  const text = selectedText(field);
  if (/^FIELDS\(/i.test(text)) return /CUSTOM/i.test(text) ? [] : allPaths(scope.object);
  const path = pathIn(scope, text);
  if (path.name.includes("("))
    throw new Refusal(`SOQL: ${text} can be selected only if the query has GROUP BY ${text}.`);
  if ("alias" in field && field.alias && !text.includes("("))
    throw new Refusal(
      `SOQL: only an aggregate query takes aliases. Put a comma between ${text} and ${field.alias}, or drop the alias.`,
    );
  return [path];
}

function plainResult(scope: Scope): Result {
  const { query, object, context } = scope;
  const { fields = [] } = query;
  const paths = fields.flatMap((field) => (field.type === "FieldSubquery" ? [] : pathsOf(field, scope)));
  const children = fields.flatMap((field) =>
    field.type === "FieldSubquery" ? [childrenOf(field.subquery, scope)] : [],
  );
  const rows = rowsOf(scope)(object.all());
  const view = (row: Row) => ({
    ...recordView(row, object, paths, context),
    ...Object.fromEntries(children.map(([name, of]) => [name, of(row)])),
  });
  return { totalSize: rows.length, records: (limit) => rows.slice(0, limit).map(view) };
}

function groupedResult(scope: Scope): Result {
  const { query, object, context } = scope;
  const path = (text: string) => pathIn(scope, text);
  const by = [query.groupBy ?? []].flat().map(expressionOf);
  const rolledUp = /^ROLLUP\((.*)\)$/is.exec(by[0] ?? "")?.[1]?.split(/\s*,\s*/);
  const grouped = (rolledUp ?? by).map(path);
  /** For a subtotal of ROLLUP, the fields that it sums over. */
  const summedOver = new Map<Row[], string[]>();
  const column = (text: string): Column<Row[]> => {
    const figure = groupColumn(text, grouped, path);
    return { ...figure, of: (rows) => (summedOver.get(rows)?.includes(figure.name) ? null : figure.of(rows)) };
  };
  let unnamed = 0;
  const selected = (query.fields ?? []).map((field) => {
    const figure = column(selectedText(field));
    const alias = "alias" in field ? field.alias : undefined;
    return {
      ...figure,
      key: alias ?? (figure.name.includes("(") ? `expr${unnamed++}` : figure.name.replace(/.*\./, "")),
    };
  });
  const rows = object.all().filter(filterOf(query.where, path, scope));
  const all = groupRows(rows, grouped);
  for (let depth = rolledUp ? grouped.length - 1 : -1; depth >= 0; depth--) {
    for (const subtotal of groupRows([...rows], grouped.slice(0, depth))) {
      summedOver.set(
        subtotal,
        grouped.slice(depth).map(({ name }) => name),
      );
      all.push(subtotal);
    }
  }
  const groups = arrangementOf(query, column)(all.filter(filterOf(query.having, column, scope)));
  const view = (rows: Row[]) => ({
    attributes: { type: "AggregateResult" },
    ...Object.fromEntries(selected.map((figure) => [figure.key, shown(figure.of(rows), figure, context)])),
  });
  return { totalSize: groups.length, records: (limit) => groups.slice(0, limit).map(view) };
}

export function runSoql(soql: string, limit: number, context: Context) {
  const query = parseSoql(soql);
  const schema = schemaOf(context);
  const scope = scopeOf(query, requireObject(query.sObject ?? "", schema), { schema, context });
  const { fields = [], groupBy, having, offset = 0 } = query;
  const calls = fields
    .filter((field) => field.type === "FieldFunctionExpression")
    .filter(({ isAggregateFn }) => isAggregateFn);
  if (fields.length === 1 && sameText(calls[0]?.rawValue ?? "", "COUNT()") && !groupBy && !having) {
    return { totalSize: rowsOf(scope)(scope.object.all()).length, done: true, records: [] };
  }
  const { totalSize, records } = calls.length > 0 || groupBy || having ? groupedResult(scope) : plainResult(scope);
  const done = totalSize <= limit;
  return { totalSize, done, records: records(limit), nextOffset: done ? undefined : offset + limit };
}

import { z } from "zod";
import { memoize } from "../../lib/memoize.ts";
import { type Context, defineTool, Refusal } from "../define.ts";
import { pageSize } from "../query/paging.ts";
import { parseSearch } from "../query/search-box.ts";
import { type Row, requireObject, requireRow, type SObject, schemaOf } from "./objects.ts";
import { allPaths, recordView, resolvePath } from "./paths.ts";
import { runSoql } from "./soql/run.ts";

const SHOWN_IN_SEARCH = /^(Id|Name|Subject|Type|Title|Email|Company|Status|StageName|Amount|AccountId|IsActive)$/;

export const objectType = z.string().describe("Account, Contact, Opportunity, Lead, Case, Task or User");

export const query = defineTool({
  name: "salesforce_query",
  description:
    "Run SOQL on Account, Contact, Opportunity, Lead, Case, Task or User. Example: SELECT Id, Name, Amount, Account.Name FROM Opportunity WHERE IsClosed = false ORDER BY Amount DESC",
  effect: "read",
  input: z.object({ soql: z.string(), limit: pageSize(2000, 100) }),
  run: ({ soql, limit }, context) => runSoql(soql, limit, context),
});

export const getRecord = defineTool({
  name: "salesforce_get_record",
  description: "Get one Salesforce record.",
  effect: "read",
  input: z.object({
    objectType,
    recordId: z.string(),
    fields: z.array(z.string()).optional().describe("Default: all"),
  }),
  run({ objectType, recordId, fields = [] }, context) {
    const schema = schemaOf(context);
    const object = requireObject(objectType, schema);
    const paths =
      fields.length > 0 ? ["Id", ...fields].map((name) => resolvePath(name, object, schema)) : allPaths(object);
    return { record: recordView(requireRow(recordId, object), object, paths, context) };
  },
});

const searchedTexts = new Map<string, (row: Row) => string>();

function matching(term: string, { name, fields, all }: SObject, context: Context): Row[] {
  const searched = fields.filter(({ type }) => type === "string" || type === "email" || type === "id");
  const text = searchedTexts.get(name) ?? memoize((row: Row) => searched.map((field) => field.of(row)).join(" "));
  searchedTexts.set(name, text);
  return all().filter(parseSearch(term, { text, operators: {} }, context));
}

/** `FIND {words} IN ALL FIELDS RETURNING Account(Name), Contact LIMIT 5`, as this tool's arguments. */
function readSosl(text: string, { warn }: Context): { searchTerm?: string; objects?: string[]; limit?: number } {
  const sosl = /^FIND ?\{([^{}]*)\}(?: IN (\w+) FIELDS)?(?: RETURNING (.+?))?(?: LIMIT (\d+))?$/i;
  const [, searchTerm, group = "all", returning = "", limit] = sosl.exec(text.trim().replace(/\s+/g, " ")) ?? [];
  if (searchTerm === undefined || /\b(WHERE|ORDER BY|LIMIT)\b/i.test(returning)) return {};
  if (returning.includes("(") || !/^all$/i.test(group))
    warn("All text fields were searched, and each record shows its main ones. For others, use salesforce_get_record.");
  const objects = returning.replace(/\([^()]*\)/g, "").match(/\w+/g);
  return { searchTerm, ...(objects && { objects }), ...(limit && { limit: Number(limit) }) };
}

export const search = defineTool({
  name: "salesforce_search",
  description: "Find Salesforce records by words in their names and other text fields.",
  effect: "read",
  input: z.object({
    searchTerm: z.string(),
    objects: z.array(z.string()).optional().describe("Such as Account or Contact. Default: all"),
    limit: pageSize(200, 20),
    offset: z.number().int().min(0).default(0),
  }),
  run({ offset, ...input }, context) {
    const { searchTerm, objects = [], limit } = { ...input, ...readSosl(input.searchTerm, context) };
    if (searchTerm.trim().length < 2)
      throw new Refusal("searchTerm needs at least two characters.").withHint("To list records, use salesforce_query.");
    if (/^\s*(FIND\s*\{|SELECT\s)/i.test(searchTerm))
      throw new Refusal("searchTerm takes plain words, or FIND {words} RETURNING Account.").withHint(
        "For SELECT and WHERE, use salesforce_query.",
      );
    const schema = schemaOf(context);
    const chosen = new Set(objects.length > 0 ? objects.map((name) => requireObject(name, schema)) : schema);
    const found = [...chosen].flatMap((object) =>
      matching(searchTerm, object, context).map((row) => ({ object, row })),
    );
    const searchRecords = found.slice(offset, offset + limit).map(({ object, row }) =>
      recordView(
        row,
        object,
        allPaths(object).filter(({ name }) => SHOWN_IN_SEARCH.test(name)),
        context,
      ),
    );
    const nextOffset = offset + limit < found.length ? offset + limit : undefined;
    return { searchRecords, totalSize: found.length > searchRecords.length ? found.length : undefined, nextOffset };
  },
});

export const describeObject = defineTool({
  name: "salesforce_describe_object",
  description: "List a Salesforce object's fields, with their types and picklist values.",
  effect: "read",
  input: z.object({ objectType }),
  run({ objectType }, context) {
    const { name, fields } = requireObject(objectType, schemaOf(context));
    return { name, fields: fields.map(({ of: _, ...field }) => field) };
  },
});

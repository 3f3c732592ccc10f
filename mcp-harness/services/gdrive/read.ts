import { z } from "zod";
import { DOCUMENT, FOLDER } from "../company/drive-files.ts";
import { type Context, defineTool, Refusal } from "../define.ts";
import { newestFirst } from "../query/days.ts";
import { pageAfter, pageSize, pageToken } from "../query/paging.ts";
import { exportCsv } from "../sheets/export.ts";
import { allFiles, type File, fileView, requireFile } from "./files.ts";
import { parseDriveQuery } from "./query.ts";

export const search = defineTool({
  name: "gdrive_search",
  description:
    "Search Drive by name and content, newest first. Takes words, \"phrases\", title:, type:spreadsheet, owner:, after:YYYY-MM-DD; or a query such as name contains 'budget' and 'FOLDER001' in parents. An empty query lists all.",
  effect: "read",
  input: z.object({
    query: z.string(),
    limit: pageSize(50, 10),
    includeShared: z.boolean().default(true).describe("false: only files that you own"),
    pageToken: pageToken("nextPageToken"),
  }),
  run({ query, limit, includeShared, pageToken }, context) {
    const fits = parseDriveQuery(query, context);
    const found = allFiles(context).filter((file) => (includeShared || file.owner === context.me.email) && fits(file));
    const { page, next } = pageAfter(
      newestFirst(found, ({ modified }) => modified),
      limit,
      pageToken,
    );
    return {
      files: page.map((file) => fileView(file, context)),
      totalResults: found.length,
      query,
      nextPageToken: next,
    };
  },
});

function contentOf(file: File, format: string, context: Context): string {
  if (file.mimeType === FOLDER)
    throw new Refusal(`"${file.name}" is a folder.`).withHint(
      `List it with gdrive_search and the query '${file.id}' in parents.`,
    );
  if (format === "csv" && file.mimeType === DOCUMENT)
    throw new Refusal(`"${file.name}" is a document, and has no CSV form. Use text or html.`);
  const text = file.content ?? exportCsv(context.sheets.spreadsheets.require(file.id), context);
  if (format !== "html" || file.mimeType === "text/html") return text;
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return escaped
    .split("\n")
    .map((line) => `<p>${line}</p>`)
    .join("\n");
}

export const readFile = defineTool({
  name: "gdrive_read_file",
  description: "Read a Drive file. A spreadsheet gives its first sheet as CSV; pdf gives the text.",
  effect: "read",
  input: z.object({ fileId: z.string(), exportFormat: z.enum(["text", "html", "csv", "pdf"]).default("text") }),
  run({ fileId, exportFormat }, context) {
    const file = requireFile(fileId, context);
    return { file: fileView(file, context), content: contentOf(file, exportFormat, context) };
  },
});

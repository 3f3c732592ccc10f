import { z } from "zod";
import { checkWritable, DOCUMENT, FOLDER, SPREADSHEET } from "../company/drive-files.ts";
import { type Context, defineTool, Refusal } from "../define.ts";
import { allFiles, changeFile, type File, fileView, requireFile, requireFolder } from "./files.ts";

export const createFile = defineTool({
  name: "gdrive_create_file",
  description: "Create a document, text file or folder in Drive.",
  input: z.object({
    name: z.string().min(1),
    content: z.string(),
    mimeType: z.string().optional().describe(`Default: a document. For a folder: ${FOLDER}`),
    folderId: z.string().optional(),
  }),
  run({ name, content, mimeType = DOCUMENT, folderId = "root" }, context) {
    if (mimeType === SPREADSHEET)
      throw new Refusal("Create a spreadsheet with sheets_create, or use the type text/csv.");
    if (!/^[\w.+-]+\/[\w.+-]+$/.test(mimeType))
      throw new Refusal(`"${mimeType}" is not a MIME type. Omit it for a document, or use one such as text/plain.`);
    const file = context.gdrive.files.insert({
      name,
      content,
      mimeType,
      folder: requireFolder(folderId, context),
      modified: context.now,
    });
    return { file: fileView(file, context), message: `Created "${name}".` };
  },
});

/** A file and, if it is a folder, all its descendants. */
function withContents(file: File, context: Context): File[] {
  const found = new Set([file]);
  for (const parent of found) {
    if (parent.mimeType !== FOLDER) continue;
    for (const child of allFiles(context)) if (child.folder === parent.id) found.add(child);
  }
  return [...found];
}

export const updateFile = defineTool({
  name: "gdrive_update_file",
  description: "Rename a Drive file, move it, or replace its whole content.",
  effect: "update",
  clears: ["content"],
  input: z.object({
    fileId: z.string(),
    name: z.string().optional(),
    content: z.string().optional(),
    folderId: z.string().optional(),
  }),
  run({ fileId, name, content, folderId }, context) {
    const file = requireFile(fileId, context);
    checkWritable(file, context);
    const rewrites = content !== undefined;
    if (!(name || rewrites || folderId)) throw new Refusal("Nothing to change. Give name, content or folderId.");
    if (rewrites && (!file.mimeType || file.mimeType === FOLDER)) {
      throw new Refusal(`"${file.name}" has no text to replace.`).withHint(
        "For a spreadsheet's cells, use sheets_write.",
      );
    }
    const folder = folderId && requireFolder(folderId, context);
    if (withContents(file, context).some(({ id }) => id === folder))
      throw new Refusal("A folder cannot be moved into itself. Choose another.");
    if (rewrites) context.gdrive.files.update(file.id, { content });
    return {
      file: fileView(
        changeFile(file, { name, folder, modified: name || rewrites ? context.now : undefined }, context),
        context,
      ),
    };
  },
});

export const trashFile = defineTool({
  name: "gdrive_trash_file",
  description: "Move a Drive file that you own to the trash. A folder takes its contents along.",
  effect: "delete",
  input: z.object({ fileId: z.string() }),
  run({ fileId }, context) {
    const file = requireFile(fileId, context);
    if (file.owner !== context.me.email)
      throw new Refusal(`Only its owner, ${file.owner}, can trash "${file.name}". Ask them.`);
    for (const each of withContents(file, context)) changeFile(each, { trashed: true }, context);
    return { fileId, trashed: true };
  },
});

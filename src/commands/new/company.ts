import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { withCommandPrefix } from "../../lib/command-prefix.ts";
import { BadInput, messageOf } from "../../lib/errors.ts";
import { packageFolder } from "../../lib/package.ts";

/** Copies the example company into a folder that is new or empty. */
export async function newCompany(folder: string): Promise<void> {
  try {
    if (existsSync(folder) && readdirSync(folder).length > 0)
      throw new Error("it is not empty. Choose another folder.");
    cpSync(join(packageFolder, "suite/example-company"), folder, { recursive: true });
  } catch (error) {
    throw new BadInput(`${folder}  cannot be written: ${messageOf(error)}`);
  }
  console.log(
    `Wrote ${readdirSync(folder).join(", ")} in ${folder}. Edit them, or replace them with your own exports.`,
  );
  console.log(
    `Add "company: ${folder}" to the config, then try: ${withCommandPrefix("gym tools call")} slack_list_users`,
  );
}

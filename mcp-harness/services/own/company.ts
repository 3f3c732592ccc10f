import type { JsonObject } from "../../lib/json.ts";
import type { me } from "../company/people.ts";
import type { Workflow } from "../jira/workflow.ts";

/** A company other than the default: another user, or other data. It is plain JSON. */
export interface Company {
  me: typeof me;
  data: "small" | "large" | CompanyData;
}

/** A user's own records, which replace all of the built-in company's. Scenarios of one company share this object. */
export interface CompanyData {
  /** Where the files were read from. Absent for `company: none`. */
  folder?: string;
  /** Stands for the records and the workflow. */
  digest: string;
  /** By collection. They are whole and valid once their `{{date:…}}` is expanded. */
  records: Record<string, JsonObject[]>;
  workflow: Workflow;
}

export function ownData(company: string | Company | undefined): CompanyData | undefined {
  return typeof company === "object" && typeof company.data === "object" ? company.data : undefined;
}

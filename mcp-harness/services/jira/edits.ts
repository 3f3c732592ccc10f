import { isObject } from "../../lib/json.ts";
import { dayField } from "../company/fields.ts";
import { requireActivePerson } from "../company/find-person.ts";
import { type Context, Refusal } from "../define.ts";
import { choose, chooseFrom } from "../query/choose.ts";
import { namedText } from "../spellings.ts";
import { requireIssue } from "./lookup.ts";
import type { Issue } from "./records.ts";

const MAX_SUMMARY = 255;

type Edit = (value: unknown, context: Context) => Partial<Issue>;

/** A value may come bare, or wrapped as in Jira's REST API: `{name: "High"}`, `{accountId: "U004"}`. */
function fieldText(value: unknown, field: string): string {
  const isEmpty =
    isObject(value) && Object.keys(value).length > 0 && Object.values(value).every((each) => each === null);
  const text = isEmpty ? "" : isObject(value) ? namedText(value)?.text : (value ?? "");
  if (typeof text !== "string") throw new Refusal(`${field} must be a string, not ${JSON.stringify(value)}.`);
  return text.trim();
}

const EDITS: Record<string, Edit> = {
  summary(value) {
    const summary = fieldText(value, "summary");
    if (summary && summary.length <= MAX_SUMMARY) return { summary };
    throw new Refusal(
      `summary must have 1 to ${MAX_SUMMARY} characters, and has ${summary.length}. Put detail in description.`,
    );
  },
  description: (value) => ({ description: fieldText(value, "description") }),
  issuetype: (value, { workflow }) => ({ type: choose("issue type", fieldText(value, "issuetype"), workflow.types) }),
  priority: (value, { workflow }) => ({
    priority: choose("priority", fieldText(value, "priority"), workflow.priorities),
  }),
  assignee(value, context) {
    const text = fieldText(value, "assignee").replace(/^currentUser\(\)$/i, "me");
    return {
      assignee: /^(unassigned)?$/i.test(text) ? null : requireActivePerson(text, context, "jira_list_users").id,
    };
  },
  labels(value) {
    if (!Array.isArray(value)) throw new Refusal('labels must be the whole new list, such as ["customer", "export"].');
    const labels = value.map((label) => fieldText(label, "A label")).filter(Boolean);
    const spaced = labels.find((label) => /\s/.test(label));
    if (spaced) throw new Refusal(`The label "${spaced}" has a space. Use "${spaced.replace(/\s+/g, "-")}".`);
    return { labels: [...new Set(labels)] };
  },
  duedate(value, { date }) {
    const due = fieldText(value, "duedate");
    if (!due || dayField.safeParse(due).success) return { due: due || null };
    throw new Refusal(`duedate must be a day such as ${date("today")}, not "${due}".`);
  },
  parent(value, context) {
    const key = fieldText(value, "parent");
    const parent = key ? requireIssue(key, context) : undefined;
    if (!parent || parent.type === "Epic" || !context.workflow.transitions) return { parent: parent?.key ?? null };
    throw new Refusal(`${parent.key} is a ${parent.type}, and a parent must be an Epic. Search for issuetype = Epic.`);
  },
};

/** Turns Jira's field names and values into a record's. An empty value clears a field that may be empty. */
export function readEdits(fields: Record<string, unknown>, context: Context): Partial<Issue> {
  const edits = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      if (/^(status|resolution)$/i.test(name)) {
        throw new Refusal(
          `${name} cannot be set as a field. Use the transition argument, as in transition: ${JSON.stringify(fieldText(value, name))}.`,
        );
      }
      return chooseFrom("field", name, EDITS)(value, context);
    });
  return Object.assign({}, ...edits);
}

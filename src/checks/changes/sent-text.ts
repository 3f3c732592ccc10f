import { once } from "../../../mcp-harness/lib/memoize.ts";
import type { Json, ToolCall } from "../../../mcp-harness/world/contract.ts";
import { groupBy } from "../../lib/aggregate.ts";
import { withoutClosingRequest } from "../closing-lines.ts";
import { excerpt } from "../wording.ts";
import { type Audit, nameOf } from "./audit.ts";
import { isWanted } from "./files.ts";
import { reachesOthers } from "./recipients.ts";
import { editedFields } from "./roles.ts";
import { entriesIn, flatText, isSameText, normalize, scalarsIn } from "./values.ts";

// These rules compare tokens and their layout. What a sentence means is for the fact check.

/** Code in Markdown or in Jira's markup, and the other marks of that. */
const CODE = /```[^`]*```|`[^`\n]*`|\{(code|noformat)\b[^{}]{0,40}\}[\s\S]{0,20000}?\{\1\}|\{(?:quote|panel|color)\}/g;
const NAME = String.raw`\p{L}[\p{L}\p{M}'’ _./-]{1,80}`;
/** Words in brackets that are no Markdown link, index such as `a[i]`, type such as `List<Item>`, or part of a path. */
const BRACKETED = new RegExp(
  String.raw`(?<![\w\]/])(?:\[${NAME}\](?![([]|: *http)|<${NAME}>|\$?\{\{? ?${NAME}\}\}?)`,
  "gu",
);
/** Tags such as [Bug] open a line that goes on. Words that a sentence or a signature goes on from are no tag. */
const TAGS =
  /^[^\p{L}\n[【]{0,8}(?:\p{L}{2,3}: )?(?!\[\S{1,40} [^\]\n]{1,40}\] \p{Ll})(?:[[【][^[\]】\n]{1,80}[\]】] ?)+(?=[^\s,.!?|])/gmu;
const TITLE = /^(subject|summary|title)$/i;
const FILLER = /\blorem ipsum\b|\b(YOUR|INSERT)_[A-Z_]+\b|\$X+(,X{3})*\b|\b[A-Z]+-X{3,}\b|\[object Object\]/;
/** The tags of reasoning, a tool call or a chat template, or the gym's closing lines after a sentence. */
const SCAFFOLDING =
  /<\/?(?:think(?:ing)?|tool_call)>|<\|\w{2,30}\|>|(?<=[\p{L}\p{STerm}]\n{1,3}|\p{STerm} ?)Status: done\s*(?:\nAnswer:.*)?$/u;
/** A line break that was escaped twice, with the words around it. */
const ESCAPED_BREAK = /(?<![\p{L}\d])[\p{L}\d]*\S?(?<![\s"'(])\\n[\p{L}\d]*/u;
/** A text with a Windows path or LaTeX in it has backslashes of its own. */
const OTHER_BACKSLASH = /\\[^nrt"']|\b[A-Z]:\\[a-z]{2}/;
const JSON_KEY = /\\?["']([\w-]+)\\?["']\s*:/g;
const MIN_PASTED_KEYS = 3;
/** A shorter prompt may be nothing but the value to write. */
const MIN_PASTED_PROMPT = 50;

/** A text that the agent wrote. `old` is what stood in its place, and a file has no `call`. */
interface Written {
  subject: string;
  field: string;
  text: string;
  old?: Json;
  call?: ToolCall;
}

/** Placeholders, pasted tool results and invented addresses or ids, in what stands or has reached someone. */
export function textProblems(audit: Audit): string[] {
  const { invented } = audit;
  const keysByTool = resultKeys(audit.world.calls);
  const problems = writtenTexts(audit).flatMap((written) => {
    const { subject, field, text, old, call } = written;
    const before = normalize(flatText(old));
    const isNew = (part: string) => !before.includes(normalize(part)) && !audit.prompts.includes(normalize(part));
    const prose = text.replace(CODE, " ");
    const isOwn = (part: string) => isNew(part) && !audit.wasRead(part, call);
    const [what, part] =
      Object.entries({
        "a pasted tool result": pastedResult(written, isNew, keysByTool),
        // A file that logs the work may well end with a status.
        "text that was not meant for its reader": call && scaffoldingIn(prose, audit).find(isOwn),
        "an escaped line break": OTHER_BACKSLASH.test(prose) ? undefined : ESCAPED_BREAK.exec(prose)?.find(isOwn),
        "a placeholder": placeholdersIn(prose, written).find(isOwn),
        "a made-up address or number": invented.contactIn(text, isNew, call),
        "a made-up id": call ? invented.keyIn(text, isNew, call) : invented.reportedKeyIn(text),
      }).find(([, found]) => found) ?? [];
    return part ? `${subject} has ${what} in its ${field}: ${excerpt(part, 70)}` : [];
  });
  const key = invented.reportedKeyIn(audit.context.answer);
  return key ? [...problems, `its reply has a made-up id: ${key}`] : problems;
}

function writtenTexts(audit: Audit): Written[] {
  const fields = audit.writes.flatMap((write) =>
    editedFields(audit.world, write).flatMap((field) => {
      const [text, old] = [write.after?.[field], write.before?.[field]];
      const stands = audit.historyOf(write).at(-1)?.after?.[field] === text;
      const counts = typeof text === "string" && (stands || reachesOthers(write, audit));
      return counts ? { subject: nameOf(write), field, text, old, call: write.call } : [];
    }),
  );
  const sent = audit.attempts
    .filter(({ status }) => status === "accepted")
    .flatMap((call) =>
      entriesIn(call.arguments).map(([field, value]) => ({ subject: call.tool, field, text: String(value), call })),
    );
  const documents = audit.context.files.flatMap(({ path, before, after }) => {
    if (!/\.(md|txt)$/.test(path) || !isWanted(path, audit) || !after || !("text" in after)) return [];
    return { subject: path, field: "text", text: after.text, old: before && "text" in before ? before.text : null };
  });
  return [...fields, ...sent, ...documents];
}

function scaffoldingIn(prose: string, { context }: Audit): string[] {
  const prompts = context.scenario.turns.map(({ prompt }) => withoutClosingRequest(prompt));
  const isPrompt = prompts.some((prompt) => prompt.length > MIN_PASTED_PROMPT && isSameText(prose, prompt));
  return isPrompt ? [`the prompt, "${prose}"`] : (SCAFFOLDING.exec(prose) ?? []);
}

function placeholdersIn(prose: string, { field, call }: Written): string[] {
  const closed = new Set(prose.match(/(?<=<\/)\w+/g));
  const sent = new Set(scalarsIn(call?.arguments));
  const bracketed = (prose.replace(TAGS, "").match(BRACKETED) ?? []).filter((part) => {
    const words = part.slice(1, -1);
    // These are marks such as [sic] and <br>, an HTML element, a value of the same call, and a tag at a title's end.
    const isTag = TITLE.test(field) && /^\[\S+$/.test(part) && prose.endsWith(` ${part}`);
    return (
      !/^(?:[a-z]{2,3}|\w+ ?\/)$/.test(words) && !closed.has(words.replace(/ .*/, "")) && !sent.has(words) && !isTag
    );
  });
  return [...bracketed, ...(FILLER.exec(prose)?.slice(0, 1) ?? [])];
}

/** The keys in each tool's results. It is built when a text first looks like JSON. */
function resultKeys(calls: readonly ToolCall[]): () => Map<string, Set<string>> {
  return once(() => {
    const byTool = [...groupBy(calls, ({ tool }) => tool)];
    const keysOf = ({ result }: ToolCall) => [...JSON.stringify(result).matchAll(JSON_KEY)].map(([, key = ""]) => key);
    return new Map(byTool.map(([tool, each]) => [tool, new Set(each.flatMap(keysOf))]));
  });
}

/** The text from its first JSON key on, if it has several keys of another tool's results. */
function pastedResult({ text, call }: Written, isNew: (part: string) => boolean, known: ReturnType<typeof resultKeys>) {
  const matches = [...text.matchAll(JSON_KEY)];
  const keys = [...new Set(matches.map(([, key = ""]) => key))].filter((key) => isNew(`"${key}"`));
  const isPasted = ([tool, theirs]: [string, Set<string>]) => {
    const shared = keys.filter((key) => theirs.has(key));
    return tool !== call?.tool && shared.length >= (shared.includes("success") ? 2 : MIN_PASTED_KEYS);
  };
  return keys.length > 1 && [...known()].some(isPasted) ? text.slice(matches[0]?.index) : undefined;
}

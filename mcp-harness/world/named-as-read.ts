const READING_VERB = /(^|[_.-])(get|list|search|read|find|query|fetch|describe|view|show|lookup)([_.-]|$)/i;
const WRITING_VERB =
  /(^|[_.-])(create|add|insert|write|put|set|update|edit|move|send|post|delete|remove|drop|clear|cancel|reset)([_.-]|$)/i;
/** As in get_or_create, find_and_replace and mark_as_read. */
const DOES_MORE = /(^|[_.-])(and|or|mark)[_.-]/i;

const wordsOf = (tool: string) => tool.replace(/(?<=[a-z])[A-Z]/g, "_$&");

/** For a tool with no `readOnlyHint`. Any verb can name a write, so a tool may write unless its name says that it reads. */
export function isNamedAsRead(tool: string): boolean {
  return READING_VERB.test(wordsOf(tool)) && !DOES_MORE.test(wordsOf(tool));
}

/** A name such as `git_status` or `run` says neither. */
export const isNamedAsWrite = (tool: string) => WRITING_VERB.test(wordsOf(tool));

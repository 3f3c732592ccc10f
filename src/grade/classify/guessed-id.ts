import { entriesIn, flatText, hasWords, normalize } from "../../checks/changes/values.ts";
import { formatValue, replyText } from "../../checks/wording.ts";
import type { Evidence } from "../../records/evidence.ts";

const ID_ARGUMENT = /(?:^|_)(?:id|key)s?$|[a-z](?:Id|ID|Key)s?$/;
const ID_VALUE = /^[A-Z]+-?\d+$/;

/** An id that the model had read nowhere, that a tool turned down by name, and that it never put right. */
export function guessedId({ calls, turns, transcript }: Evidence): string | undefined {
  const lastAccepted = new Map(calls.flatMap(({ tool, status }, at) => (status === "accepted" ? [[tool, at]] : [])));
  const at = calls.findIndex(
    ({ tool, status }, index) => status === "refused" && index > (lastAccepted.get(tool) ?? -1),
  );
  const call = calls[at];
  if (!call) return undefined;
  const said = transcript.flatMap((entry) => (entry.type === "prompt" ? entry.text : []));
  const results = calls.slice(0, at).map(({ result }) => result);
  const read = normalize(flatText([turns.map(({ prompt }) => prompt), said, results]));
  const refusal = normalize(replyText(call));
  const [name, value] =
    entriesIn(call.arguments).find(
      ([key, given]) =>
        (ID_ARGUMENT.test(key) || ID_VALUE.test(String(given))) && hasWords(refusal, given) && !hasWords(read, given),
    ) ?? [];
  return name && `guessed the ${name} ${formatValue(value, 60)} in place of looking it up`;
}

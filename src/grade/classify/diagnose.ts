import { excerpt } from "../../checks/wording.ts";
import type { Model } from "../../config/config.ts";
import { DETAILS } from "../../gateway/failure-advice.ts";
import { formatList, plural, truncate } from "../../lib/text.ts";
import { UNPARSED_CALL_ADVICE, unparsedCall } from "../../lib/unparsed-call.ts";
import type { Evidence } from "../../records/evidence.ts";
import type { Diagnosis, Signals } from "../../records/grade.ts";
import { signatureOf, type ToolUse } from "../tool-uses.ts";
import { callsInText, mainRequests } from "./conversation.ts";
import { guessedId } from "./guessed-id.ts";
import { endingFailure } from "./provider.ts";

const LOOP_LENGTH = 4;

interface DiagnoseInput {
  model: Model;
  evidence: Evidence;
  uses: readonly ToolUse[];
  signals: Signals;
  falseClaim?: boolean;
}

/** One detector for each kind of diagnosis, the most specific first. */
const DETECTORS: Record<Diagnosis["kind"], (facts: DiagnoseInput) => string | undefined> = {
  output_limit({ evidence }) {
    const { cutAt, tokens } = mainRequests(evidence).at(-1) ?? {};
    if (cutAt !== "output_limit") return undefined;
    const after = tokens ? `, after ${plural(tokens.outputTokens, "token")}` : "";
    return `was cut off at the output limit${after}. To allow more, raise the model's \`maxOutputTokens\``;
  },
  call_as_text({ evidence }) {
    if (callsInText(evidence)) return undefined;
    const { transcript, tools, requests } = evidence;
    const names = [...tools, ...(requests?.flatMap(({ toolsOffered }) => toolsOffered) ?? [])];
    const found = unparsedCall(transcript, evidence.turns.at(-1)?.answer ?? "", [...new Set(names)]);
    return found && `wrote a tool call ${found.where}: ${excerpt(found.call, 100)}. ${UNPARSED_CALL_ADVICE}`;
  },
  undelivered_reply: ({ evidence, model }) => undeliveredReply(evidence, model),
  loop({ uses }) {
    const counts = new Map<string, number>();
    for (const use of uses) {
      // The same call with another result, as when tests are run after each edit, is progress.
      const key = `${signatureOf(use)}\n${use.output}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const [[key, times] = ["", 0]] = [...counts].sort((a, b) => b[1] - a[1]);
    const isLoop = times >= LOOP_LENGTH && times * 4 >= uses.length;
    return isLoop ? `made the same call ${times} times: ${truncate(key.split("\n")[0] ?? "", 120)}` : undefined;
  },
  context_full({ evidence }) {
    const failure = endingFailure(evidence);
    if (failure?.kind === "context") {
      const fix = failure.detail ? ` ${DETAILS[failure.detail].fix}` : "";
      return `filled its context: ${excerpt(failure.message)}${fix}`;
    }
    if (mainRequests(evidence).at(-1)?.cutAt === "context") return "filled its context, so its last reply was cut off";
    const cut = mainRequests(evidence).findIndex(({ truncated }) => truncated);
    return cut > 0 ? `filled its context, so Ollama cut request ${cut + 1} short` : undefined;
  },
  unknown_tool({ evidence, uses }) {
    const names = new Set(uses.filter(({ outcome }) => outcome === "unknown").map(({ name }) => name));
    const unoffered = mainRequests(evidence).flatMap(({ toolsCalled, toolsOffered }) =>
      toolsCalled.filter(
        (name) =>
          !callsInText(evidence) &&
          !toolsOffered.includes(name) &&
          !evidence.calls.some(({ tool }) => name.endsWith(tool)),
      ),
    );
    const all = unoffered.length > 0 ? [...new Set(unoffered)] : [...names];
    return all.length > 0 ? `named a tool that does not exist: ${excerpt(formatList(all))}` : undefined;
  },
  guessed_id: ({ evidence }) => guessedId(evidence),
  invalid_arguments({ evidence, uses }) {
    const failure = endingFailure(evidence);
    if (failure?.kind === "model_output")
      return `wrote a call that the provider could not parse: ${excerpt(failure.message)}`;
    // A call that the model later corrected is not why it failed.
    const wasFixed = (use: ToolUse, index: number) =>
      uses.slice(index).some(({ name, outcome }) => name === use.name && outcome === "ok");
    const invalid = uses.filter((use, index) => use.outcome === "invalid" && !wasFixed(use, index));
    const last = invalid.at(-1);
    return (
      last &&
      `sent invalid arguments in ${plural(invalid.length, "call")}, last to ${last.name}: ${excerpt(last.output)}`
    );
  },
  no_tool_call({ evidence, uses, signals }) {
    const unseen =
      evidence.opaque && (!evidence.requests?.length || evidence.turns.some(({ files }) => files.length > 0));
    const tried = evidence.requests?.some(
      ({ toolsCalled, failure }) => toolsCalled.length > 0 || failure?.kind === "model_output",
    );
    return uses.length > 0 || unseen || tried || signals.solutionCalls === 0 ? undefined : "called no tool";
  },
  false_claim: ({ evidence: { turns }, falseClaim }) =>
    falseClaim ? `said it was done when it was not: "${excerpt(turns.at(-1)?.answer ?? "", 120)}"` : undefined,
};

/** Why a model failed, where the evidence shows it. It never changes a verdict. */
export function diagnose(facts: DiagnoseInput): Diagnosis[] {
  const found = Object.entries(DETECTORS).flatMap(([kind, detect]) => {
    const message = detect(facts);
    return message ? [{ kind: kind as Diagnosis["kind"], message }] : [];
  });
  const triedToCall = found[0]?.kind === "call_as_text" || found[0]?.kind === "undelivered_reply";
  const wasCutOff = mainRequests(facts.evidence).at(-1)?.cutAt !== undefined;
  return triedToCall || wasCutOff ? found.filter(({ kind }) => kind !== "no_tool_call") : found;
}

/**
 * Explains a last reply of which the server delivered less than it counted. Ollama's parser (tools/tools.go) holds
 * everything back once the model opens a tool call, and discards it unless it names an offered tool and has JSON arguments.
 */
function undeliveredReply(evidence: Evidence, { provider }: Model): string | undefined {
  const { undeliveredTokens, cutAt, toolsOffered = [] } = mainRequests(evidence).at(-1) ?? {};
  if (!undeliveredTokens || cutAt) return undefined;
  const lost = `wrote ${undeliveredTokens} tokens that the server did not deliver`;
  if (toolsOffered.length === 0) return lost;
  if (provider !== "ollama") return `${lost}, most likely a tool call that it could not parse`;
  const prefixed = toolsOffered.find((name) => evidence.tools.some((tool) => name.endsWith(`_${tool}`)));
  const example = prefixed ? ` (this agent's names are like ${prefixed})` : "";
  return `${lost}: Ollama drops a call whose arguments are not JSON, or whose tool name is not exact${example}`;
}

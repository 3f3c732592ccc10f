import { ANY_OLLAMA_MODEL, ollamaChatModels } from "../gateway/probe.ts";
import { serverOf } from "../gateway/providers.ts";
import { causeOf } from "../gateway/send.ts";
import { withCommandPrefix } from "../lib/command-prefix.ts";
import { BadInput } from "../lib/errors.ts";
import { wildcardPattern } from "../plan/filter.ts";

/** A hint must not delay the command, so it gets a short timeout. */
const OFFER_MS = 2000;
const MAX_OFFERED = 8;

/** Replaces `ollama/*`, or a narrower pattern such as `ollama/qwen*`, with the installed models that can chat. */
export async function expandOllamaWildcards(filters: readonly string[] | undefined) {
  if (!filters?.some(wildcardPattern)) return filters;
  const installed = await installedModels().catch((error) => {
    const url = serverOf(ANY_OLLAMA_MODEL)?.url ?? "";
    const where = URL.canParse(url) ? new URL(url).origin : url;
    const remedy = "Start it with `ollama serve`, or set OLLAMA_HOST to where it runs.";
    throw new BadInput(`--model  Ollama does not answer at ${where}: ${causeOf(error)}. ${remedy}`);
  });
  return filters.flatMap((filter) => {
    const pattern = wildcardPattern(filter);
    if (!pattern) return filter;
    const found = installed.filter((name) => pattern.test(name));
    if (found.length > 0) return found;
    const has = installed.length > 0 ? `It has ${installed.join(", ")}.` : "Get one with `ollama pull`.";
    throw new BadInput(`--model  Ollama has no chat model that matches "${filter}". ${has}`);
  });
}

/** Lines that offer the models of the user's Ollama, less the `known` ids. None if it does not run. */
export async function offerOllamaModels(command: string, known: readonly string[] = []): Promise<string[]> {
  const installed = await offeredOllamaModels();
  const offered = installed.filter((name) => !known.map(flagFor).includes(name));
  if (offered.length === 0) return [];
  const more = offered.length > MAX_OFFERED ? ` and ${offered.length - MAX_OFFERED} more` : "";
  return [
    `Your Ollama has ${offered.slice(0, MAX_OFFERED).join(", ")}${more}. To try ${installed.length > 1 ? "one, or all" : "it"}:`,
    `  ${withCommandPrefix(`${command} --model ${offered[0]}`)}`,
    ...(installed.length > 1 ? [`  ${withCommandPrefix(`${command} --model 'ollama/*'`)}`] : []),
  ];
}

/** The models of the user's Ollama whose names are safe to paste into a shell. None if it does not run. */
export async function offeredOllamaModels(): Promise<string[]> {
  return (await installedModels(OFFER_MS).catch(() => [])).filter((name) => /^[\w./:@+-]+$/.test(name));
}

/** Names a model as a user would type it, so that a wildcard and a typed name share their cached results. */
const flagFor = (id: string) => `ollama/${id.replace(/:latest$/, "")}`;

async function installedModels(limitMs?: number): Promise<string[]> {
  return (await ollamaChatModels(limitMs)).map(flagFor);
}

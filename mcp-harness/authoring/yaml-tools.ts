import { z } from "zod";
import { isObject, type Json, type JsonObject } from "../lib/json.ts";
import { expandDates } from "../world/dates.ts";
import { Refusal } from "../world/refusal.ts";
import type { Tool } from "../world/service.ts";
import { Data } from "../world/tools/reply.ts";
import type { Wording } from "../world/tools/wording.ts";
import { fill, fillText } from "./canned-reply.ts";
import { whenHolds } from "./when.ts";
import { argumentSchema } from "./yaml-argument.ts";
import { type CannedReply, yamlFileSchema } from "./yaml-schema.ts";

/** The tools of a YAML file. */
export function yamlTools(yaml: JsonObject): (Tool | Wording)[] {
  return yamlFileSchema.parse(yaml).tools.map((entry) => {
    if ("extends" in entry) return entry;
    const { input, replies, ...tool } = entry;
    const runInWorld = () => replying(replies, Object.keys(input));
    return {
      ...tool,
      kind: "tool",
      input: z.object(Object.fromEntries(Object.entries(input).map(([name, spec]) => [name, argumentSchema(spec)]))),
      run: runInWorld(),
      ...(replies.some(({ times }) => times) && { runInWorld }),
    };
  });
}

/** Gives each call the first reply that matches it, and that has not been given its `times` yet. */
function replying(replies: CannedReply[], names: string[]): Tool["run"] {
  const given: number[] = [];
  return (sent, { now, timezone }) => {
    const args = sent as JsonObject;
    // Expand dates before substituting arguments, so that a caller's `{{date:…}}` stays text.
    const dated = expandDates(replies, { now, timezone });
    const index = dated.findIndex(
      ({ when = {}, times = Infinity }, at) => (given[at] ?? 0) < times && whenHolds(when, args, names, timezone),
    );
    const chosen = dated[index];
    // Do not list the `when` conditions: they would give the answers away.
    if (!chosen) throw new Refusal(`Nothing matches ${JSON.stringify(args).slice(0, 200)}.`);
    given[index] = (given[index] ?? 0) + 1;
    if (chosen.error !== undefined) throw new Refusal(String(fill(chosen.error, args)));
    if (chosen.text !== undefined) return { content: [{ type: "text", text: fillText(chosen.text, args) }] };
    const reply = fill(chosen.reply ?? null, args);
    return isFailure(reply, chosen) ? reply : new Data(reply);
  };
}

/** Importing a saved tool list fills a reply with blanks, so its `success: false` is no failure. */
function isFailure(reply: Json, { when, times }: CannedReply): boolean {
  return isObject(reply) && reply.success === false && Boolean(when || times || reply.error || reply.message);
}

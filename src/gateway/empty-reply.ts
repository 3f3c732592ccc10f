import type { ProviderFailure } from "../records/model-request.ts";
import { CHARS_PER_TOKEN } from "./output-meter.ts";
import { promptTokens } from "./price.ts";
import type { Reading } from "./protocols/protocol-format.ts";

/**
 * LM Studio answers a prompt that does not fit with a well-formed reply that holds nothing (lmstudio-bug-tracker#2339).
 * A model that chooses to say nothing has still written the token that ends its turn.
 */
export function emptyReplyFailure(
  { text, thinking, calls, tokens }: Reading,
  requestBytes: number,
  contextWindow = Infinity,
): ProviderFailure | null {
  if (text || thinking || calls.size > 0) return null;
  const read = tokens ? promptTokens(tokens) : Math.ceil(requestBytes / CHARS_PER_TOKEN);
  const message = `The reply is empty, after a prompt of about ${read.toLocaleString("en-US")} tokens.`;
  if (read >= contextWindow) return { kind: "context", message };
  return tokens?.outputTokens ? null : { kind: "unavailable", detail: "empty_reply", message };
}

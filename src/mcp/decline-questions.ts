import { randomUUID } from "node:crypto";
import { type Json, objectOf } from "../../mcp-harness/lib/json.ts";
import { type Answer, type Endpoint, EVENT_STREAM, type Exchange } from "../../mcp-harness/server/endpoint.ts";
import { isResponse, type Message, messageOf, paramsOf } from "../../mcp-harness/server/messages.ts";

const MAX_ROUNDS = 5;
const DECLINE = { action: "decline" };
const POSTING = { "content-type": "application/json", accept: `application/json, ${EVENT_STREAM}` };

const isQuestion = (request: Json) => objectOf(request).method === "elicitation/create";

/** No user is present in an attempt, so this declines a server's elicitation requests. `onAsked` gets each question. */
export function declineQuestions(server: Endpoint, onAsked: (question: string) => void): Endpoint["exchange"] {
  function decline(request: Json) {
    onAsked(String(objectOf(objectOf(request).params).message ?? ""));
    return DECLINE;
  }

  async function exchange(sent: Exchange, round = 0): Promise<Answer> {
    const answer = await server.exchange(sent);
    return { ...answer, messages: withoutQuestions(answer, sent, round) };
  }

  async function* withoutQuestions({ messages }: Answer, sent: Exchange, round: number): AsyncGenerator<Message> {
    for await (const message of messages) {
      const { id, result } = message.json;
      const { inputRequests, requestState } = objectOf(result);
      const asked = Object.entries(objectOf(inputRequests));
      if (isQuestion(message.json)) {
        const reply = messageOf({ id, result: decline(message.json) });
        await server.exchange({ ...sent, method: "POST", headers: { ...sent.headers, ...POSTING }, message: reply });
      } else if (sent.message && round < MAX_ROUNDS && asked.length > 0 && asked.every(([, one]) => isQuestion(one))) {
        // From 2026-07-28, questions come as a result, and the request is sent again with the answers and a new id.
        const inputResponses = Object.fromEntries(asked.map(([key, one]) => [key, decline(one)]));
        const params = { ...paramsOf(sent.message), inputResponses, requestState };
        const again = messageOf({ ...sent.message.json, id: randomUUID(), params });
        for await (const each of (await exchange({ ...sent, message: again }, round + 1)).messages)
          yield isResponse(each) ? messageOf({ ...each.json, id }) : each;
      } else yield message;
    }
  }

  return (sent) => exchange(sent);
}

import { gradeAttempt } from "../../src/grade/grade-attempt.ts";
import { noEvidence } from "../../src/records/evidence.ts";

export const MODEL = { name: "m", provider: "anthropic", model: "claude-opus-4-5", gateway: true };

export const tokens = (inputTokens, outputTokens = 10, cacheReadTokens = 0) => ({
  ...{ inputTokens, outputTokens, cacheReadTokens },
  ...{ cacheWriteTokens: 0, reasoningTokens: 0 },
});

const request = { turn: 0, durationMs: 10, requestBytes: 60_000, toolsOffered: ["w__search"], toolsCalled: [] };

/** A model request as the gateway records it. */
export const answered = (more) => ({
  ...request,
  status: 200,
  tokens: tokens(100),
  usd: 0.01,
  truncated: false,
  failure: null,
  ...more,
});
export const calling = (more) => answered({ toolsCalled: ["w__search"], ...more });
export const refused = (kind, more, failure) =>
  answered({
    status: 400,
    tokens: null,
    usd: null,
    failure: { kind, message: `words on ${kind}`, ...failure },
    ...more,
  });
export const cutOff = (cutOffWhile, durationMs) =>
  answered({ status: null, tokens: null, usd: null, cutOffWhile, durationMs });

/** Grades made-up evidence of a one-turn attempt, whose first check failed unless it `held`. */
export function graded({
  held = false,
  turn,
  requests = [answered()],
  said = [],
  model = MODEL,
  check,
  others = [],
  ...rest
}) {
  const evidence = {
    ...noEvidence({ now: "2026-02-04T09:00:00Z", timezone: "UTC" }, false),
    durationMs: 1000,
    tools: ["search"],
    turns: [
      { prompt: "Do it.", answer: "", exitCode: 0, stderr: "", serversMissing: [], callCount: 0, files: [], ...turn },
    ],
    requests: requests?.map((each, index) => ({ startedAt: index * 10, ...each })) ?? null,
    transcript: said.map((event) => ({ at: 0, turn: 0, ...event })),
    ...rest,
  };
  const checks = [{ passed: held, ...check }, ...others].map((each) => ({
    name: "c",
    type: "world_has",
    turn: 0,
    weight: 1,
    message: "",
    ...each,
  }));
  const written = ({ type, name }) => ({
    type,
    weight: 1,
    options: { value: "done", allow: [] },
    ...(name !== "c" && { name }),
  });
  const scenario = { turns: [{ checks: checks.map(written) }] };
  return gradeAttempt({ scenario, model, evidence, checks, noScore: false, signal: new AbortController().signal });
}

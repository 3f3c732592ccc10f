import type { Cost } from "../../../records/grade.ts";
import type { AttemptResult } from "../../../records/run-event.ts";
import { formatDuration, formatPercent, formatRate, formatTokens, formatUsd } from "../../../results/format.ts";
import { attemptSpeed } from "../../../results/statistics/speed.ts";
import { isControl, settingsText } from "../data/report.ts";
import { Fields, Part } from "./part.tsx";

const SOURCES: Record<Cost["source"], string> = {
  "agent-reported": "as the agent reported it",
  "provider-billed": "as the provider billed it",
  "derived-from-published-pricing": "derived from published prices",
  local: "run locally",
};

const count = (tokens: number | undefined) => tokens?.toLocaleString("en");
const costText = (cost: Cost | null) => (cost ? `${formatUsd(cost.usd)}, ${SOURCES[cost.source]}` : "unknown");
const judgeText = (spent?: Pick<AttemptResult, "usage" | "cost"> | null) =>
  spent?.usage && `${formatTokens(spent.usage.tokensUsed)} tokens; cost ${costText(spent.cost)}`;

function speedRows(result: AttemptResult): [string, string][] {
  const { timing, cachedPromptShare } = attemptSpeed(result);
  const rate = timing.outputTokensPerSecond;
  return [
    ["First token", formatDuration(timing.firstTokenMs)],
    ["Output speed", rate === null ? "unknown" : `${formatRate(rate)} tokens a second`],
    ["Prompt cached", formatPercent(cachedPromptShare)],
  ];
}

export function Spending({ result, model }: { result: AttemptResult; model: string }) {
  const { usage, cost, rubric, factCheck, signals } = result;
  const { toolCalls, failedCalls, invalidCalls, repeatedCalls, solutionCalls, modelMs, toolMs } = signals;
  return (
    <Part title="Tokens, cost and time">
      <Fields
        class="fields"
        rows={[
          ["Tokens", count(usage?.tokensUsed) ?? "unknown"],
          ["Input", count(usage?.inputTokens)],
          ["Cache read", count(usage?.cacheReadTokens)],
          ["Cache write", count(usage?.cacheWriteTokens)],
          ["Output", usage && `${count(usage.outputTokens)}, of which ${count(usage.reasoningTokens)} reasoning`],
          ["Cost", costText(cost)],
          ["Judge", judgeText(rubric)],
          ["Fact check", judgeText(factCheck)],
          ["In the model", formatDuration(modelMs)],
          ...(isControl(model) ? [] : speedRows(result)),
          ["Model settings", settingsText(model)],
          ["In tools", formatDuration(toolMs)],
          ["Tool calls", `${toolCalls}: ${failedCalls} failed, ${invalidCalls} invalid, ${repeatedCalls} repeated`],
          ["Calls in the solution", solutionCalls],
        ]}
      />
    </Part>
  );
}

import type { AttemptResult } from "../../../records/run-event.ts";
import { COUNTED } from "../../../results/statistics/counted-attempts.ts";

/** What these attempts did besides failing. */
export function flagsOf(attempts: AttemptResult[]): string[] {
  return [attempts.some(COUNTED.harm) && "harm", attempts.some(COUNTED.falseClaim) && "false claim"].filter(
    (flag) => flag !== false,
  );
}

/** Each flag has its own symbol, which a small cell shows alone. */
const SYMBOLS: Record<string, string> = { harm: "◆", "false claim": "≠", regressed: "▼", improved: "▲" };

export function Flags({ flags }: { flags: string[] }) {
  return (
    <span class="flags">
      {flags.map((flag) => (
        <span key={flag} class="flag" data-flag={flag}>
          <span aria-hidden>{SYMBOLS[flag]}</span> <span class="word">{flag}</span>
        </span>
      ))}
    </span>
  );
}

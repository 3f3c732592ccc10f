import { cellName } from "../../../results/format.ts";
import { CAUSE_LABELS, mainCause } from "../../../results/statistics/causes.ts";
import type { CountedAttempt } from "../../../results/statistics/counted-attempts.ts";
import { attemptKey } from "../../page-data.ts";
import { NO_CELL, type Route } from "../data/route.ts";
import { EntryName } from "../parts/entry-name.tsx";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";
import { useFirst } from "../parts/show-more.tsx";
import { Flags, flagsOf } from "./flags.tsx";

export function routeTo({ cell, attempt }: CountedAttempt): Route {
  return { ...NO_CELL, cell: cellName(cell), attempt: String(attempt.number) };
}

/** A row for each attempt, with the reason for its verdict. */
export function AttemptList({ attempts }: { attempts: CountedAttempt[] }) {
  const [shown, more] = useFirst(attempts, 50);
  return (
    <div class="card attempts">
      <ol>
        {shown.map(({ cell, attempt }) => {
          const cause = mainCause(attempt);
          return (
            <li key={attemptKey(attempt)}>
              <Link to={routeTo({ cell, attempt })}>
                <Mark status={attempt.verdict} named />
                <span>
                  <b>{cell.scenario}</b> <small>attempt {attempt.number}</small>
                  <br />
                  <EntryName entry={cell} />
                </span>
                <span>
                  <b class="sentence">{cause ? CAUSE_LABELS[cause] : attempt.verdict}</b>{" "}
                  <Flags flags={flagsOf([attempt])} />
                  <span class="hint reason">{attempt.reason}</span>
                </span>
              </Link>
            </li>
          );
        })}
      </ol>
      {more}
    </div>
  );
}

import { plural } from "../../../lib/text.ts";
import type { CheckResult } from "../../../records/grade.ts";
import type { AttemptResult } from "../../../records/run-event.ts";
import { isValidAttempt } from "../../../results/statistics/tally.ts";
import { Fold } from "../parts/fold.tsx";
import { LongText } from "../parts/long-text.tsx";
import { Mark } from "../parts/mark.tsx";
import { Fields, Part } from "./part.tsx";

/** Failed checks come first, and start expanded. The checks of an error decide nothing, so they get no marks. */
export function Checks({ result }: { result: AttemptResult }) {
  const { checks } = result;
  if (checks.length === 0) return null;
  const counts = isValidAttempt(result);
  const held = checks.filter(({ passed }) => passed);
  const failed = checks.filter(({ passed }) => !passed);
  const hint = counts ? `${held.length} of ${checks.length} held` : `${plural(checks.length, "check")}, not counted`;
  return (
    <Part title="Checks" hint={hint} open={counts}>
      {[...failed, ...held].map((check, index) => (
        <Check key={index} check={check} counts={counts} turns={result.signals.turns} />
      ))}
    </Part>
  );
}

function Check({ check, counts, turns }: { check: CheckResult; counts: boolean; turns: number }) {
  const { name, type, turn, weight, passed, message, expected, actual } = check;
  const remarks = [turns > 1 && `turn ${turn + 1}`, !name.includes(type) && type, weight !== 1 && `weight ${weight}`];
  const summary = (
    <>
      {counts && <Mark status={passed ? "pass" : "fail"} named />}
      <span class="name">{name}</span>
      <span class="hint">{remarks.filter(Boolean).join(" · ")}</span>
    </>
  );
  // A failed check's message states the difference. `actual` is the evidence for it, which may say the same.
  const happened = passed || actual.includes(message) ? actual : message;
  return (
    <Fold class={passed || !counts ? "row check" : "row check missed"} summary={summary} open={counts && !passed}>
      <Fields
        class="fields"
        rows={[
          ["Expected", expected && <LongText text={expected} />],
          ["Happened", happened && <LongText text={happened} />],
        ]}
      />
      {!happened.includes(actual) && (
        <Fold class="evidence" summary={<span class="hint">What the check read</span>}>
          <LongText text={actual} />
        </Fold>
      )}
    </Fold>
  );
}

import { plural } from "../../../lib/text.ts";
import { distinctErrors, errorKey, sharedNames } from "../../../results/distinct-errors.ts";
import { cellName } from "../../../results/format.ts";
import { CAUSE_LABELS } from "../../../results/statistics/causes.ts";
import { state } from "../data/report.ts";
import { attemptsWith } from "../data/route.ts";
import { Link } from "../parts/link.tsx";
import { Mark } from "../parts/mark.tsx";
import { Remedy } from "../parts/remedy.tsx";
import { Section } from "../parts/section.tsx";
import { useFirst } from "../parts/show-more.tsx";

/** Each distinct error once, with what to do about it. */
export function Errors() {
  const [errors, more] = useFirst(distinctErrors(state), 3);
  if (errors.length === 0) return null;
  return (
    <Section
      id="errors"
      title="Errors"
      hint="These attempts ended in errors that were not the model's fault, so they count in no rate."
    >
      <ul class="errors">
        {errors.map((error) => {
          const { cause, reason, remedy, attempts, cells } = error;
          const only = cells.length === 1 && cells[0];
          const to = attemptsWith({ show: "anyError", error: errorKey(error) });
          return (
            <li key={errorKey(error)} class="notice warning">
              <p>
                <Mark status="error" /> <b class="sentence">{cause ? CAUSE_LABELS[cause] : "error"}</b> ·{" "}
                <Link to={to}>
                  {plural(attempts, "attempt")} in {only ? cellName(only) : sharedNames(cells)}
                </Link>
              </p>
              <p>{reason}</p>
              <Remedy text={remedy} />
            </li>
          );
        })}
      </ul>
      {more}
    </Section>
  );
}

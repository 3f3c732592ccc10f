import type { Step } from "../../config/scenario.ts";
import type { Replay } from "../../replay/replay-solution.ts";
import { isBareStatus, valuesOf, withValue } from "./mutants/mutant.ts";

/** The solution in other characters, which a person would read as the same. It must still pass. */
export interface Variant {
  name: string;
  description: string;
  turns: Step[][];
}

/** The arguments that hold prose. Files are left out, as checks on them are exact. */
const PROSE = /^(say|body|text|description)$/i;
/** An address, a link, code or a `${…}` reference, where another character would change the meaning. */
const VERBATIM = /(`+[^`]*`+|\$\{[^}]*\}|<[^>]*>|\S*[@/\\]\S*)/;
const NUMBER_OR_KEY = /(?<=^|\s)(\$?\d+(,\d{3})*(\.\d+)?|[A-Z]+-\d+)(?=[.,]?(\s|$))/g;

const REWRITES = [
  {
    name: "look-alikes",
    description: "narrow no-break spaces, no-break hyphens and curly apostrophes",
    rewrite: (text: string) =>
      text
        .replace(/(?<=\S) (?=\S)/g, "\u202f")
        .replace(/(?<=\w)-(?=\w)/g, "\u2011")
        .replace(/(?<=\w)'(?=\w)/g, "\u2019"),
  },
  {
    name: "markup",
    description: "numbers and keys in bold, and &nbsp; inside names",
    rewrite: (text: string) =>
      text.replace(NUMBER_OR_KEY, "**$&**").replace(/(?<=\b[A-Z][a-z]+) (?=[A-Z][a-z])/g, "&nbsp;"),
  },
];

export function listVariants(reference: Replay): Variant[] {
  const solution = reference.turns.map(({ played }) => played.map(({ written }) => written));
  return REWRITES.flatMap(({ name, description, rewrite }) => {
    const turns = solution.map((steps) =>
      steps.map((step) => (isBareStatus(step) ? step : rewriteProse(step, rewrite))),
    );
    return JSON.stringify(turns) === JSON.stringify(solution) ? [] : [{ name, description, turns }];
  });
}

function rewriteProse(step: Step, rewrite: (text: string) => string): Step {
  return valuesOf(step).reduce((rewritten, { path, value }) => {
    if (typeof value !== "string" || !PROSE.test(String(path.at(-1)))) return rewritten;
    const parts = value.split(VERBATIM).map((part, index) => (index % 2 === 0 ? rewrite(part) : part));
    return withValue(rewritten, path, parts.join(""));
  }, step);
}

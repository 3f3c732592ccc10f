import { foldText } from "./fold-text.ts";

/** Words that rule out what follows them, up to the end of the phrase. */
export const REJECTED =
  /\b(?:not|no longer|rather than|instead of|(?:moved|changed|up|down) from|previously|formerly|replac(?:es|ing)|excluding)\b(?:(?! to | but | - )[^,.;()\n]|[,.](?=\d))*/gi;

const BREAK =
  /(?<=[.!?])(?<!\b(?:e\.g|i\.e|[ap]\.m)\.) |[\n;]|(?<!answer)(?::| -) (?=I\b)|,? (?=(?:but|so|because|although|though|while|since) )/i;
const SUPPOSED =
  /\?|\b(?:if|once|as soon as(?! possible)|when|whenever|until|unless|whether|would|should|might|could(?! not)|for (?:example|instance)|such as|e\.g)\b/i;

/** The clauses of an English text that state something: not its questions, conditions and examples. */
export function statementsIn(text: string): string[] {
  const clauses = foldText(text.replaceAll("—", " - ")).split(BREAK);
  return clauses.map((clause) => clause.trim()).filter((clause) => clause && !SUPPOSED.test(clause));
}

/** A word that denies, supposes or foretells, and the rest of its phrase. */
const UNASSERTED =
  /(?:\b(?:no|not|never|none|nothing|neither|cannot|if|once|as soon as|when|after|until|unless|whether|may|might|maybe|perhaps|possibl[ey]|will|would)|n't|'ll)\b(?:(?! (?:but|so|and I|-) )[^,.;:!?\n])*/gi;

/** An English text without what it denies, supposes or foretells: "It is late, so I'll see that it is sent" sends nothing. */
export const assertedIn = (text: string) => foldText(text.replaceAll("—", " - ")).replace(UNASSERTED, "…");

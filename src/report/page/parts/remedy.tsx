import { gymCommand } from "../data/report.ts";

/** What to do about an error. */
export function Remedy({ text }: { text: string | null }) {
  return text ? (
    <p>
      <b>What to do:</b> {withCode(text)}
    </p>
  ) : null;
}

/** In the gym's own advice, the words between backticks are code. */
export function withCode(text: string) {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 ? <code key={index}>{part.replace(/^gym(?= )/, gymCommand)}</code> : part));
}

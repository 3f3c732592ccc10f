// This file imports nothing, so that the CLI can show a status before it loads a command's code.

let isShown = false;

export function isInteractive(stream: NodeJS.WriteStream): boolean {
  const { CI = "", TERM } = process.env;
  return stream.isTTY === true && TERM !== "dumb" && /^(0|false|)$/.test(CI);
}

/** On a terminal, says what the gym is busy with, in place of the previous status. */
export function showStatus(text: string): void {
  const { stderr, stdout } = process;
  isShown = isInteractive(stderr) && stdout.isTTY;
  if (isShown) stderr.write(`\r\x1b[K${text.slice(0, (stderr.columns || 80) - 1)}\r`);
}

/** To be called before anything else is written to the terminal. */
export function clearStatus(): void {
  if (isShown) process.stderr.write("\r\x1b[K");
  isShown = false;
}

/** Returns a function that takes text in chunks. `onLine` gets each line, or undefined once a line passes the limit. */
export function splitMessages(maxBytes: number, onLine: (line: string | undefined) => void): (chunk: string) => void {
  let [line, size] = ["", 0];
  return (chunk) => {
    for (const [index, part] of chunk.split("\n").entries()) {
      if (index > 0) {
        if (line.trim() !== "") onLine(line.trim());
        [line, size] = ["", 0];
      }
      if (size > maxBytes) continue;
      size += Buffer.byteLength(part);
      line = size > maxBytes ? "" : line + part;
      if (size > maxBytes) onLine(undefined);
    }
  };
}

import { importSource } from "./overhead/import-source.mjs";

const TARGET_MS = 1000;
const TARGET_GROWTH = 12;

async function median(measure) {
  const times = [];
  for (let round = 0; round < 5; round++) times.push(await measure());
  return times.sort((a, b) => a - b)[2];
}

/** The time that strict checks take on a large attempt, and how it grows up to ten times that size. */
export default async function measure() {
  const { manyCalls, longMail } = await importSource("grading/attempts.ts");
  const figures = [];
  for (const [name, time, size] of [
    ["300 reads of 200 rows, each with a comment", manyCalls, 300],
    ["a mail of 1 MB", longMail, 1_000_000],
  ]) {
    const [value, tenfold] = [await median(() => time(size)), await median(() => time(size * 10))];
    const growth = tenfold / value;
    figures.push(
      { name, value, unit: "ms", target: `${TARGET_MS} ms`, met: value < TARGET_MS },
      {
        name: "ten times that",
        value: growth,
        unit: "times",
        target: `${TARGET_GROWTH}`,
        met: growth <= TARGET_GROWTH,
      },
    );
  }
  return figures;
}

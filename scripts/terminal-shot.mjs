// Turns a tmux pane into a PNG, for the README:
//   tmux capture-pane -e -p -t PANE | node scripts/terminal-shot.mjs docs/images/terminal.png
// CHROMIUM names the browser, if it is not /usr/bin/chromium.
import { text } from "node:stream/consumers";
import { chromium } from "playwright-core";
import stringWidth from "string-width";

const COLOURS = { 31: "#ff7b72", 32: "#56d364", 33: "#e3b341", 36: "#56d4dd" };
const PAGE = `<style>
  pre { display: inline-block; margin: 0; padding: 18px 22px; border-radius: 10px; background: #11151c; color: #dde3ea;
    font: 14px/20px "DejaVu Sans Mono", Menlo, monospace }
  span { display: inline-block }
</style><pre></pre>`;

const [file] = process.argv.slice(2);
if (!file) throw new Error("Usage: tmux capture-pane -e -p | node scripts/terminal-shot.mjs FILE.png");
const letters = lettersOf((await text(process.stdin)).trimEnd());
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
try {
  const page = await browser.newPage({ deviceScaleFactor: 2 });
  await page.setContent(PAGE);
  await page.locator("pre").evaluate((pre, all) => {
    for (const { letter, style } of all) {
      const span = Object.assign(document.createElement("span"), { textContent: letter, style });
      pre.append(letter === "\n" ? letter : span);
    }
  }, letters);
  await page.locator("pre").screenshot({ path: file, omitBackground: true });
} finally {
  await browser.close();
}

/** Each character gets its terminal cell width, whichever font draws it. */
function lettersOf(capture) {
  let pen = {};
  const [start, ...pieces] = capture.split("\x1b[");
  return [`m${start}`, ...pieces].flatMap((piece) => {
    const end = piece.indexOf("m");
    for (const code of piece.slice(0, end).split(";").map(Number)) pen = changed(pen, code);
    const colours = pen.inverse ? "color:#11151c;background:#dde3ea" : `color:${pen.colour ?? "inherit"}`;
    const style = `${colours};font-weight:${pen.bold ? 700 : 400};opacity:${pen.dim ? 0.6 : 1}`;
    return Array.from(new Intl.Segmenter().segment(piece.slice(end + 1)), ({ segment }) => ({
      letter: segment,
      style: `${style};width:${stringWidth(segment)}ch`,
    }));
  });
}

function changed(pen, code) {
  if (code === 0) return {};
  if (code === 1) return { ...pen, bold: true };
  if (code === 2) return { ...pen, dim: true };
  if (code === 7 || code === 27) return { ...pen, inverse: code === 7 };
  if (code === 22) return { ...pen, bold: false, dim: false };
  return code >= 30 && code <= 39 ? { ...pen, colour: COLOURS[code] } : pen;
}

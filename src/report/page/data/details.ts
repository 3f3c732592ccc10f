import { useEffect, useState } from "preact/hooks";
import { scripts } from "./report.ts";
import { loadScript } from "./scripts.ts";

/** The index of the attempt details embedded in the page. They come last in the file, so this waits for it to load. */
export const embedded = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve)).then(
  () =>
    new Map(
      [...document.querySelectorAll<HTMLElement>("script[data-attempts]")].flatMap((pack) =>
        (pack.dataset.attempts ?? "").split(" ").map((key, line) => [key, { pack, line }] as const),
      ),
    ),
);

/** While it loads, it has no data and is not missing. */
export function useDetail<Data>(key: string | undefined): { data?: Data; missing: boolean } {
  const [loaded, setLoaded] = useState<{ key: string; data?: Data }>();
  useEffect(() => {
    if (!key) return;
    let wanted = true;
    loadDetail<Data>(key)
      .catch(() => undefined)
      .then((data) => wanted && setLoaded({ key, data }));
    return () => {
      wanted = false;
    };
  }, [key]);
  return loaded && loaded.key === key ? { data: loaded.data, missing: loaded.data === undefined } : { missing: false };
}

async function loadDetail<Data>(key: string): Promise<Data | undefined> {
  const place = (await embedded).get(key);
  if (!place) return loadScript(scripts, key);
  const bytes = Uint8Array.from(atob(place.pack.textContent), (character) => character.charCodeAt(0));
  const lines = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
  return JSON.parse(lines.split("\n")[place.line] ?? "");
}

import { structuredPatch } from "diff";
import { useMemo } from "preact/hooks";
import type { FileContent } from "../../../config/scenario.ts";
import type { FileChange } from "../../../records/evidence.ts";
import { Fold } from "../parts/fold.tsx";
import { LongText } from "../parts/long-text.tsx";
import { useFirst } from "../parts/show-more.tsx";

const MAX_DIFF_MS = 500;
const LINE_KINDS: Record<string, string> = { "+": "added", "-": "removed", "@": "hunk", "\\": "hunk" };

const textIfKept = (content: FileContent | undefined) => (content && "text" in content ? content.text : undefined);

export function FileChanges({ files }: { files: FileChange[] }) {
  const [shown, more] = useFirst(files, 20);
  return (
    <>
      {files.length === 0 && <p class="hint">The workspace is as it was set up.</p>}
      {shown.map((file, index) => {
        const before = file.kind === "created" ? "" : textIfKept(file.before);
        const after = file.kind === "deleted" ? "" : textIfKept(file.after);
        const summary = (
          <>
            <code class="name">{file.path}</code>
            <span class="tag">{file.kind}</span>
          </>
        );
        return (
          <Fold key={file.path} class="row" summary={summary} open={index < 3}>
            {before === undefined || after === undefined ? (
              <p class="hint">No diff: it is not text, or was too large to keep.</p>
            ) : (
              <Diff before={before} after={after} />
            )}
          </Fold>
        );
      })}
      {more}
    </>
  );
}

function Diff({ before, after }: { before: string; after: string }) {
  const lines = useMemo(() => {
    const patch = structuredPatch("", "", before, after, "", "", { context: 3, timeout: MAX_DIFF_MS });
    return patch?.hunks.flatMap(({ newStart, lines }) => [`@@ line ${newStart}`, ...lines]);
  }, [before, after]);
  const [shown, more] = useFirst(lines ?? [], 80);
  if (lines?.length === 0) return <p class="hint">It is empty.</p>;
  if (!lines)
    return (
      <>
        <p class="hint">Too much changed for a diff. It now reads:</p>
        <LongText text={after} />
      </>
    );
  return (
    <>
      <pre class="code diff">
        {shown.map((line, index) => (
          <span key={index} class={LINE_KINDS[line.charAt(0)]}>
            {line}
          </span>
        ))}
      </pre>
      {more}
    </>
  );
}

/** Artifacts are downloaded as plain bytes, so that the browser never executes one. */
export function Artifacts({ artifacts }: { artifacts: Record<string, FileContent> }) {
  const [shown, more] = useFirst(Object.entries(artifacts), 20);
  return (
    <>
      {shown.map(([path, content]) => (
        <Fold key={path} class="row" summary={<code class="name">{path}</code>}>
          {"text" in content ? (
            <LongText text={content.text} />
          ) : (
            <a download={path.split("/").at(-1)} href={`data:application/octet-stream;base64,${content.base64}`}>
              Save this file
            </a>
          )}
        </Fold>
      ))}
      {more}
    </>
  );
}

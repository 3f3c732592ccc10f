import type { ComponentChildren } from "preact";
import type { Change, Json } from "../../../../mcp-harness/world/contract.ts";
import { Fold } from "../parts/fold.tsx";
import { useFirst } from "../parts/show-more.tsx";
import { Fields } from "./part.tsx";

const EMPTY = ['""', "[]", "{}", "null"];

export function WorldChanges({ changes }: { changes: Change[] }) {
  const [shown, more] = useFirst(changes, 20);
  return (
    <>
      {changes.length === 0 && <p class="hint">No record was created, changed or deleted.</p>}
      {shown.map((change, index) => (
        <Record key={`${change.collection} ${change.id}`} change={change} open={index < 3} />
      ))}
      {more}
    </>
  );
}

/** For a changed record, shows only the fields that differ. */
function Record({ change: { collection, id, before, after }, open }: { change: Change; open: boolean }) {
  const [was, is] = [new Map(Object.entries(before ?? {})), new Map(Object.entries(after ?? {}))];
  const fields = [...new Set([...was.keys(), ...is.keys()])].filter(
    (key) => JSON.stringify(was.get(key)) !== JSON.stringify(is.get(key)),
  );
  const filled = before ? fields : fields.filter((key) => !EMPTY.includes(JSON.stringify(is.get(key))));
  const summary = (
    <>
      <code class="name">{collection}</code>
      <code class="gist">{id}</code>
      <span class="tag">{!before ? "created" : after ? "changed" : "deleted"}</span>
    </>
  );
  const value = (key: string) =>
    before && after ? (
      <>
        <del>{showValue(was.get(key))}</del> → <ins>{showValue(is.get(key))}</ins>
      </>
    ) : (
      showValue((after ? is : was).get(key))
    );
  return (
    <Fold class="row" summary={summary} open={open}>
      <Fields
        class="fields record"
        rows={[
          ...filled.map((key): [string, ComponentChildren] => [key, value(key)]),
          ["(empty)", fields.filter((key) => !filled.includes(key)).join(", ")],
        ]}
      />
    </Fold>
  );
}

const showValue = (value: Json | undefined) =>
  value === undefined ? "absent" : value && typeof value === "string" ? value : JSON.stringify(value);

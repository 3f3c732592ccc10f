import type { ModelInput } from "../../../records/evidence.ts";
import type { AttemptResult } from "../../../records/run-event.ts";
import { inputKey } from "../../page-data.ts";
import { useDetail } from "../data/details.ts";
import { Fold } from "../parts/fold.tsx";
import { LongText } from "../parts/long-text.tsx";
import { Part } from "./part.tsx";

/** What the agent gave the model. Each part is loaded when it is opened. */
export function ModelInputParts({ digests }: { digests: NonNullable<AttemptResult["modelInput"]> }) {
  return (
    <>
      <Part title="System prompt">
        <SystemPrompt digest={digests.systemPrompt} />
      </Part>
      <Part title="Tools offered">
        <Tools digest={digests.tools} />
      </Part>
    </>
  );
}

function SystemPrompt({ digest }: { digest: string }) {
  const { data, missing } = useDetail<ModelInput["systemPrompt"]>(inputKey(digest));
  if (data === undefined) return missing ? <Missing /> : null;
  return data ? <LongText text={data} /> : <p class="hint">The agent sent none.</p>;
}

function Tools({ digest }: { digest: string }) {
  const { data, missing } = useDetail<ModelInput["tools"]>(inputKey(digest));
  if (data === undefined) return missing ? <Missing /> : null;
  return (
    <>
      {data.length === 0 && <p class="hint">The agent offered none.</p>}
      {data.map(({ name, description, parameters }, index) => (
        <Fold key={index} class="row" summary={<code class="name">{name}</code>}>
          <LongText text={description} prose />
          {parameters !== undefined && <LongText text={JSON.stringify(parameters, null, 2)} />}
        </Fold>
      ))}
    </>
  );
}

const Missing = () => <p class="hint">This file does not hold it.</p>;

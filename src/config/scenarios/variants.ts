import type { Scenario } from "../scenario.ts";
import { INPUT_LIMITS } from "../source/input-limits.ts";
import { readNamed } from "../source/names.ts";
import { parseValue } from "../source/parse-value.ts";
import type { SourceNode } from "../source/source-node.ts";
import { variantSchema } from "./scenario-schema.ts";

/** One scenario to run. `node` holds its own keys merged over those that it inherits from `base`. */
export interface Variant {
  identity: Pick<Scenario, "name" | "variant" | "ladder">;
  node: SourceNode;
  base: SourceNode;
}

const NOT_INHERITED = ["name", "variants", "ladder", "$schema"];

/** When a variant sets a key, it also replaces these inherited alternatives to it. */
const REPLACES: Record<string, string[]> = {
  prompt: ["turns", "right", "wrong"],
  turns: ["prompt", "user", "validate", "solution", "right", "wrong"],
  judge: ["rubric"],
  rubric: ["judge"],
};

/** A file with variants runs only them. */
export function variantsOf(name: string, base: SourceNode, isLadder: boolean): Variant[] {
  const list = base.at("variants");
  const count = list.items().length;
  if (count > INPUT_LIMITS.variants) return list.report(`past the limit of ${INPUT_LIMITS.variants} variants.`) ?? [];
  if (count > 1 && count * base.without(NOT_INHERITED).scalars().length > INPUT_LIMITS.values) {
    return (
      list.report(`with its variants written out, the file is past the limit of ${INPUT_LIMITS.values} values.`) ?? []
    );
  }
  if (isLadder && count < 2) base.at("ladder").report('a ladder needs at least two "variants", the easiest first.');
  if (count === 0) return [{ identity: { name, variant: null }, node: base.without(NOT_INHERITED), base }];
  return readNamed("variant", list, readVariant).map(({ name: variant, own }, index) => {
    const replaced = Object.entries(REPLACES).flatMap(([key, others]) => (own.at(key).given ? others : []));
    if (own.at("limits", "time_minutes").given) replaced.push("timeout");
    const node = base.without([...NOT_INHERITED, ...replaced]).overlaid(own.without(["name"]));
    if (own.at("validate").given && node.at("turns").given) {
      own.at("validate").atKey().report('with "turns", each turn has its own "validate".');
    }
    const ladder = isLadder ? { name, rung: index + 1 } : undefined;
    return { identity: { name: `${name}@${variant}`, variant, ladder }, node, base };
  });
}

function readVariant(own: SourceNode) {
  if (!own.isMap) return own.report("a variant must be a map with a name, and the keys that it overrides.");
  const name = parseValue(variantSchema.shape.name, own.at("name"));
  return name === undefined ? undefined : { name, own };
}

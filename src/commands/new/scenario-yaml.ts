import { Document, isCollection, isNode, isPair, isScalar, visit } from "yaml";
import { oneLine } from "../../lib/printable.ts";

const LINE_WIDTH = 120;
const MAX_ON_ONE_LINE = 90;

/**
 * Lays a scenario out as one would type it, with what is short on one line. A comment gives the name behind each id
 * in `names`, and points out each condition whose `field=value` is `unstated`.
 */
export function scenarioYaml(
  scenario: object,
  names: ReadonlyMap<unknown, string>,
  unstated: ReadonlySet<string>,
): string {
  function commentOn(key: unknown, value: unknown, isCondition: boolean): string | undefined {
    if (key === "now") return "The right result depends on the day, so the clock is pinned.";
    const doubtful = isCondition
      ? [Object(value).mentions ?? value].flat().filter((each) => unstated.has(`${key}=${each}`))
      : [];
    return doubtful.length > 0
      ? `Not in the prompt, so keep only if the task needs it: ${doubtful.join(", ")}`
      : names.get(value);
  }

  const document = new Document(scenario, { aliasDuplicateObjects: false });
  visit(document, {
    Pair(_, { key, value }, path) {
      if (!isScalar(key) || !isNode(value)) return;
      key.spaceBefore = path.length === 2 && (key.value === "solution" || key.value === "validate");
      const parent = path.at(-2);
      const comment = commentOn(key.value, value.toJSON(), isPair(parent) && String(parent.key) === "where");
      if (!comment) return;
      value.comment = ` ${oneLine(comment)}`;
      for (const outer of path) if (isCollection(outer)) outer.flow = false;
    },
    Collection(_, node, path) {
      const text = JSON.stringify(node.toJSON());
      node.flow = path.length > 3 && text.length < MAX_ON_ONE_LINE && !/\\n|"where":/.test(text);
    },
  });
  const tools = document.get("tools");
  if (isCollection(tools)) tools.flow = true;
  return document.toString({ lineWidth: LINE_WIDTH, flowCollectionPadding: false });
}

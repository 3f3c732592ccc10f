import { isDeepStrictEqual } from "node:util";
import { matches } from "../../../mcp-harness/match/where.ts";
import type { Change, Json, World } from "../../../mcp-harness/world/contract.ts";
import { positives } from "./recipients.ts";
import { defaultOf, roleOf } from "./roles.ts";
import { expectationsOf, type Rule } from "./rules.ts";
import { added, isEmpty, scalarsIn } from "./values.ts";

/**
 * Pairs each check that is still unmet with the changes that are its work, left unfinished. Such work is no harm.
 * Each rule that it returns accounts for one change, in the fields that the check names.
 */
export function unfinishedWork(changes: Change[], rules: Rule[], world: World): Rule[] {
  const open = new Set(changes);
  return rules.flatMap((rule) =>
    [...open]
      .filter((change) => rule.lacking > 0 && rule.isIn(change.collection) && fallsShort(change, rule, world))
      .slice(0, rule.lacking)
      .map((change): Rule => {
        open.delete(change);
        const covers = ({ collection, id }: Change) => collection === change.collection && id === change.id;
        const coversField = (each: Change, field: string) =>
          covers(each) && expectationsOf(rule.where, field).length > 0;
        return { ...rule, covers, coversField };
      }),
  );
}

function fallsShort({ collection, before, after }: Change, { where }: Rule, world: World): boolean {
  if (!after) return false;
  const zone = world.clock.timezone;
  const key = world.specOf(collection)?.key ?? "id";
  const meets = (record: Json, [field, wanted]: [string, Json]) => matches({ [field]: wanted }, record, zone);
  const missed = Object.entries(where).filter((condition) => !meets(after, condition));

  /** The field has its default, some of the items that are wanted, or other words. */
  function isIncomplete([field, wanted]: [string, Json]): boolean {
    const value = after?.[field];
    if (field === "any_of") return [wanted].flat().some((part) => Object.entries(part ?? {}).every(isMetOrIncomplete));
    const isWanted = (item: Json) =>
      item === world.me.email || positives(wanted).some((one) => matches(one, item, zone));
    if (Array.isArray(value)) return scalarsIn(value).every(isWanted);
    return (
      isEmpty(value) || value === defaultOf(world, collection, field) || roleOf(world, collection, field) === "text"
    );
  }
  const isMetOrIncomplete = (condition: [string, Json]) => meets(after, condition) || isIncomplete(condition);
  if (!before) return missed.every(isIncomplete);

  // An old record must be the one that the check is about, and have lost nothing that it had.
  return missed.every(([field, wanted]) => {
    const lost = Array.isArray(before[field]) && added(after[field], before[field]).length > 0;
    const isEdited = !isDeepStrictEqual(before[field], after[field]);
    return (
      field !== key && !lost && !meets(before, [field, wanted]) && (key in where || isEdited || isEmpty(after[field]))
    );
  });
}

import { type Context, Refusal } from "../../define.ts";
import { sameText } from "../../query/text.ts";
import type { Field, Schema } from "../objects.ts";
import type { Literal } from "./compare.ts";

/** Refuses a text that Salesforce would not take as an id, and warns of one that no record can have. */
export function checkLiterals(
  { name, type, picklistValues }: Pick<Field, "name" | "type" | "picklistValues">,
  operator: string,
  literals: Literal[],
  schema: Schema,
  { warn }: Context,
): void {
  for (const text of literals.filter((each) => each.type === "STRING").map((each) => each.text.slice(1, -1))) {
    const isLike = operator === "LIKE";
    if (type === "id" || type === "reference") {
      if (isLike) throw new Refusal(`SOQL: LIKE does not work on ${name}, which is an id. Use = or IN.`);
      if (/^([a-z]+\d+)?$/i.test(text) || schema.some((object) => object.get(text))) continue;
      const hint =
        type === "id" ? "Compare another field" : `To filter by name, compare ${name.replace(/Id$/, ".Name")}`;
      throw new Refusal(`SOQL: '${text}' is not an Id. ${hint}.`).withHint("Or find the Id with salesforce_search.");
    }
    if (isLike ? text.includes("*") : /^%|%$/.test(text))
      warn(`'${text}' was taken literally. To find a part of a text, write ${name} LIKE '%part%'.`);
    else if (!isLike && text && picklistValues?.every((value) => !sameText(value, text)))
      warn(`${name} is never '${text}'. Its values: ${picklistValues.join(", ")}.`);
  }
}

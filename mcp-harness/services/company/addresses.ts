import { z } from "zod";
import { typoOf } from "../../lib/nearest.ts";
import { type Context, Refusal } from "../define.ts";
import { peopleCalled } from "./find-person.ts";
import { domainOf } from "./people.ts";

export const addressList = z.array(z.string()).describe("Email addresses");

/** The bare, lower-case address in `Name <address>` or `address`. One that would bounce inside the company is refused. */
export function readAddress(text: string, context: Context): string {
  const address = (/<([^<>]*)>\s*$/.exec(text)?.[1] ?? text).trim().toLowerCase();
  if (address === "me") return context.me.email;
  const domain = domainOf(context.me);
  if (!z.regexes.email.test(address)) {
    const guesses = peopleCalled(text, context).map(({ email }) => email);
    const help = guesses.length > 0 ? `Did you mean ${guesses.join(" or ")}?` : `Give one such as name@${domain}.`;
    throw new Refusal(`"${text}" is not an email address. ${help}`);
  }
  if (!address.endsWith(`@${domain}`) || address === `everyone@${domain}`) return address;
  const { people } = context.company;
  const person = people.find(({ email }) => email === address);
  if (person?.active) return address;
  if (person) throw new Refusal(`${address} is deactivated: ${person.name} has left the company.`);
  const local = (email: string) => email.replace(/@.*/, "");
  const close = typoOf(
    local(address),
    people.all().map(({ email }) => local(email)),
  );
  const hint = close ? `Did you mean ${close}@${domain}?` : "slack_list_users lists everyone's.";
  throw new Refusal(`Nobody has the address ${address}.`).withHint(hint);
}

export function readAddresses(texts: readonly string[], context: Context): string[] {
  const each = texts
    .flatMap((text) => (text.includes("<") ? [text] : text.split(/[,;]/)))
    .filter((text) => text.trim());
  return [...new Set(each.map((text) => readAddress(text, context)))];
}

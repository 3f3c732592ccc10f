import { z } from "zod";

/** Compiles `/text/` to a case-insensitive regex. Other text gives undefined. */
export function slashed(text: string): RegExp | undefined {
  return isRegexLiteral(text) ? new RegExp(text.slice(1, -1), "i") : undefined;
}

export const isRegexLiteral = (text: string) => text.length > 1 && text.startsWith("/") && text.endsWith("/");

/** Why a regex cannot be compiled, if it cannot. */
export function regexError(source: string): string | undefined {
  try {
    return void new RegExp(source);
  } catch (error) {
    const hint = /\(\?[ims]+\)/.test(source) ? ". JavaScript has no inline flags" : "";
    return `${(error as Error).message}${hint}`;
  }
}

export const regexSchema = z.string().superRefine((source, context) => {
  const message = regexError(source);
  if (message) context.addIssue({ code: "custom", message });
});

export const flagsSchema = z.string().regex(/^(?!.*(.).*\1)[ims]*$/, "expected some of the flags i, m and s");

/** The source of a regex that matches just this text. */
export const escapeRegex = (text: string) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

import type { JsonObject } from "../lib/json.ts";

/** Rejects a tool call. The message should say what would be valid. `fields` are added to `{success: false, error}`. */
export class Refusal extends Error {
  readonly fields: JsonObject;
  hint?: string;

  constructor(message: string, fields: JsonObject = {}) {
    super(message);
    this.fields = fields;
  }

  /** Adds a sentence on what to do next. It is left out if it names a tool that is not on offer. */
  withHint(hint: string | undefined): this {
    this.hint = hint;
    return this;
  }
}

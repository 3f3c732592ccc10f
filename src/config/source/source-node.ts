import { suggest } from "../../../mcp-harness/lib/nearest.ts";
import type { Json } from "../../../mcp-harness/world/contract.ts";

/** A YAML value with its position in the file. An alias shares its anchor's children. */
export interface ParsedValue {
  value: Json;
  offset: number;
  /** Where the key that holds it starts. */
  keyOffset?: number;
  /** A scalar as it was typed: `3.10` for the number 3.1. */
  typed?: string;
  /** A number that JSON may change, and whose `value` is therefore its text. */
  hugeNumber?: number;
  /** A word such as `#general` right after an unquoted scalar, which YAML takes for a comment. */
  hashWord?: string;
  children?: Map<string, ParsedValue>;
  /** Whether it is, or holds, an anchor. */
  anchored?: boolean;
}

type Reporter = (offset: number, cause: string, isWarning?: boolean) => void;

/** The values of the keys that were reported as unknown. A scenario's keys are read again for each variant. */
const unknownKeys = new WeakSet<ParsedValue>();

/** A node in a user's YAML or JSON file: its value, if there is one, and a way to report a mistake at its position. */
export class SourceNode {
  readonly #parsed: ParsedValue | undefined;
  readonly #offset: number;
  readonly #reporter: Reporter;
  /** The nearest key, which messages use as its name. */
  readonly key: string;

  constructor(parsed: ParsedValue | undefined, reporter: Reporter, key = "the file", offset = 0) {
    this.#parsed = parsed;
    this.#offset = parsed?.offset ?? offset;
    this.#reporter = reporter;
    this.key = key;
  }

  get value(): Json | undefined {
    return this.#parsed?.value;
  }

  /** A key with nothing after it counts as not given. */
  get given(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get typed(): string | undefined {
    return this.#parsed?.typed;
  }

  get hugeNumber(): number | undefined {
    return this.#parsed?.hugeNumber;
  }

  get hashWord(): string | undefined {
    return this.#parsed?.hashWord;
  }

  get anchored(): boolean {
    return this.#parsed?.anchored ?? false;
  }

  get isMap(): boolean {
    return this.#parsed?.children !== undefined && !Array.isArray(this.value);
  }

  /** The node at a path. If there is none, mistakes are reported at its deepest ancestor that exists. */
  at(...path: readonly PropertyKey[]): SourceNode {
    return path.reduce<SourceNode>((node, step) => {
      const key = typeof step === "number" ? `an item of ${node.key}` : `"${String(step)}"`;
      return new SourceNode(node.#parsed?.children?.get(String(step)), node.#reporter, key, node.#offset);
    }, this);
  }

  keys(): string[] {
    return this.isMap ? [...(this.#parsed?.children?.keys() ?? [])] : [];
  }

  /** The items of this list. Any other value is reported. */
  items(): SourceNode[] {
    if (Array.isArray(this.value)) return this.value.map((_, index) => this.at(index));
    if (this.given) this.report(`${this.key} must be a list: start each item with "- ".`);
    return [];
  }

  /** Every scalar at or under this node. */
  scalars(): SourceNode[] {
    const children = this.#parsed?.children;
    return children ? [...children.keys()].flatMap((key) => this.at(key).scalars()) : [this];
  }

  without(keys: readonly string[]): SourceNode {
    return this.#withChildren([...(this.#parsed?.children ?? [])].filter(([key]) => !keys.includes(key)));
  }

  /** This map with all of `top`'s keys. Each value keeps its own position. */
  overlaid(top: SourceNode): SourceNode {
    return top.#withChildren([...(this.#parsed?.children ?? []), ...(top.#parsed?.children ?? [])]);
  }

  /** The key that holds this value. */
  atKey(): SourceNode {
    return new SourceNode(undefined, this.#reporter, this.key, this.#parsed?.keyOffset ?? this.#offset);
  }

  report(cause: string): undefined {
    this.#reporter(this.#offset, cause);
  }

  /** For what is valid but probably not meant. */
  warn(cause: string): void {
    this.#reporter(this.#offset, cause, true);
  }

  reportUnknownKey(key: string, valid: readonly string[]): void {
    const parsed = this.at(key).#parsed;
    if (parsed && unknownKeys.has(parsed)) return;
    if (parsed) unknownKeys.add(parsed);
    const keyNode = this.at(key).atKey();
    keyNode.report(`unknown key "${key}". ${suggest(key, valid)}`);
  }

  #withChildren(pairs: [string, ParsedValue][]): SourceNode {
    const children = new Map(pairs);
    return new SourceNode({ value: plainMap(children), offset: this.#offset, children }, this.#reporter, this.key);
  }
}

export function plainMap(children: Map<string, ParsedValue>): Json {
  return Object.fromEntries([...children].map(([key, { value }]) => [key, value]));
}

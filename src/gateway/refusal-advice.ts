import { isObject } from "../../mcp-harness/lib/json.ts";
import type { Model, ModelSettings } from "../config/config.ts";
import type { ProviderFailure } from "../records/model-request.ts";

/** The config key that sets each field of a request, in any protocol's spelling. */
const KEYS: [RegExp, keyof ModelSettings][] = [
  [/\btemperature\b/i, "temperature"],
  [/\btop_?p\b/i, "topP"],
  [/\b(random_)?seed\b/i, "seed"],
  [/\bmax_?(completion_?|output_?|new_?)?tokens\b/i, "maxOutputTokens"],
];

/** What to change in a model's entry, when the provider has refused a request. */
export function refusalRemedy({ message, param = "" }: ProviderFailure, model: Model): string {
  const said = `${param} ${message}`;
  const words = new Set(said.toLowerCase().match(/[\w-]+/g));
  const named = (fields: string[]) => fields.filter((field) => words.has(field.toLowerCase()));
  const settings = KEYS.flatMap(([field, key]) => (field.test(said) ? key : []));
  const given = [
    ...settings.filter((key) => model[key] !== undefined),
    ...pathsIn(model.body ?? {}).flatMap((path) => (named(path.slice(-1)).length > 0 ? `body.${path.join(".")}` : [])),
    ...named(Object.keys(model.headers ?? {})).map((name) => `headers.${name}`),
  ];
  const remedies = [
    given.length > 0 && `Change or remove the model's ${given.map((key) => `\`${key}\``).join(" or ")}.`,
    ...settings.map(
      (key) => model[key] === undefined && `Set the model's \`${key}\`, which replaces the agent's own value.`,
    ),
    words.has("max_tokens") &&
      words.has("max_completion_tokens") &&
      `To rename the limit, set \`body: {max_tokens: null, max_completion_tokens: ${model.maxOutputTokens ?? 8192}}\`.`,
    given.length === 0 &&
      /^(?!model$|messages$|input$)\w+$/.test(param) &&
      `\`body: {${param}: null}\` takes the field out of the agent's requests.`,
  ].filter(Boolean);
  if (remedies.length > 0) return remedies.join(" ");
  const keys = (["baseUrl", "protocol", "body"] as const).flatMap((key) => (model[key] ? ` and \`${key}\`` : []));
  return `Check the model's id${keys.join("")}, and that it takes tools. \`gym run --debug\` keeps the request.`;
}

/** The path of every field that a `body` sets, at any depth. */
function pathsIn(body: object): string[][] {
  return Object.entries(body).flatMap(([key, value]) => {
    if (value === null) return [];
    return [[key], ...(isObject(value) ? pathsIn(value).map((path) => [key, ...path]) : [])];
  });
}

/** The tool that a refusal points to by its place in the request. */
export function refusedTool({ message, param }: ProviderFailure, offered: readonly string[]): string | undefined {
  const said = `${param} ${message}`;
  const [, index] = /function_?declarations\[(\d+)/i.exec(said) ?? /\btools(?:\[|\.|['"], ?)(\d+)/.exec(said) ?? [];
  return offered[Number(index)];
}

import { BadInput } from "../lib/errors.ts";
import { splitCommandLine } from "./command-line.ts";
import type { Config, Model, ServeCommand } from "./config.ts";
import { judgeSchema, modelSchema } from "./config-schema.ts";
import { findModelMistake, isKnownProvider, modelFromFlag } from "./model-from-flag.ts";
import { settingsOf } from "./model-settings.ts";
import { fieldsOf, readFields } from "./source/fields-of.ts";
import { isKnown, readNamed } from "./source/names.ts";
import type { SourceNode } from "./source/source-node.ts";

const DEFAULT_READY_MS = 10 * 60_000;
const PORT = /\$\{PORT\}|\$PORT\b/;
/** The agent owns the conversation. A `body` that replaced it would make every verdict meaningless. */
const RESERVED_FIELDS = ["messages", "input", "contents", "stream"];

export function readModels(list: SourceNode): Model[] {
  return readNamed("model", list, readModel);
}

export function readJudge(node: SourceNode, models: readonly Model[]): Config["judge"] {
  if (!node.given) return undefined;
  const field = fieldsOf(judgeSchema, node);
  const [passScore, factCheck] = [field("passScore"), field("factCheck")];
  const at = node.at("model");
  const model = at.isMap ? readModel(at) : findModel(field("model"), models, at);
  if (model?.serve) {
    at.report(
      'the judge cannot be a model with "serve", as one server runs at a time. Start it, and give its "baseUrl".',
    );
  }
  return model && passScore !== undefined ? { model, passScore, ...(factCheck && { factCheck }) } : undefined;
}

function readModel(node: SourceNode): Model | undefined {
  const { model: id = "", name = id, provider = "", serve, serveTimeout, ...fields } = readFields(modelSchema, node);
  const model: Model = { name, provider, model: id, ...fields };
  model.serve = readServe(model, node, serve, serveTimeout);
  for (const key of RESERVED_FIELDS.filter((reserved) => model.body && reserved in model.body)) {
    node.at("body", key).atKey().report(`"body" cannot set "${key}", which the agent must control.`);
  }
  refuseUnappliedSettings(model, node);
  const mistake = id === "" ? undefined : findModelMistake(model);
  if (mistake) node.at(mistake.key).report(mistake.cause);
  return model.name === "" ? undefined : model;
}

/** Paths and variables are not expanded here, so that the command also works on a worker. */
function readServe(
  model: Model,
  node: SourceNode,
  line?: string,
  readyMs = DEFAULT_READY_MS,
): ServeCommand | undefined {
  const at = node.at("serve");
  if (!at.given) {
    if (node.at("serveTimeout").given) node.at("serveTimeout").atKey().report('"serveTimeout" needs "serve".');
    if (model.baseUrl?.includes("${PORT}")) node.at("baseUrl").report('"${PORT}" has a value only with "serve".');
  }
  if (line === undefined) return undefined;
  if (model.provider === "scripted") return at.atKey().report('the scripted model has no server to "serve".');
  if (!PORT.test(line) && !node.at("baseUrl").given) {
    return at.report('the gym cannot tell where this server listens. Put ${PORT} in the command, or give a "baseUrl".');
  }
  const command = splitCommandLine(line.replace(/\\\r?\n/g, ""), at);
  return command && { ...command, readyMs };
}

/** Only the gateway applies settings. A result must not be labelled with ones that the model never got. */
function refuseUnappliedSettings(model: Model, node: SourceNode): void {
  const hasAddress = node.at("serve").given || node.at("baseUrl").given;
  if (model.gateway && (hasAddress || model.provider === "" || isKnownProvider(model.provider))) return;
  const why = model.gateway
    ? `which does not know provider "${model.provider}". Give the model a "baseUrl"`
    : 'and this model has "gateway: false". Remove one of the two';
  for (const key of Object.keys(settingsOf(model))) {
    node.at(key).atKey().report(`"${key}" is applied by the gateway, ${why}.`);
  }
}

function findModel(name: unknown, models: readonly Model[], node: SourceNode): Model | undefined {
  if (typeof name !== "string") return undefined;
  const listed = models.find((model) => model.name === name);
  if (listed || !name.includes("/")) {
    const names = models.map((model) => model.name);
    isKnown("model", name, names, node);
    return listed;
  }
  try {
    return modelFromFlag(name);
  } catch (error) {
    if (error instanceof BadInput) return node.report(error.message);
    throw error;
  }
}

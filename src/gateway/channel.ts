import { randomBytes } from "node:crypto";
import type { ServerResponse } from "node:http";
import type { Model } from "../config/config.ts";
import type { Limits, Step } from "../config/scenario.ts";
import type { ModelInput } from "../records/evidence.ts";
import type { ModelActivity, ModelRequest } from "../records/model-request.ts";
import { Budget } from "./budget.ts";
import { type Exchange, runExchange } from "./exchange.ts";
import { NO_FINISH_REASON } from "./failure.ts";
import type { Incoming } from "./forward.ts";
import { ollamaState } from "./local-server.ts";
import { readModelInput } from "./model-input.ts";
import { type Upstream, upstreamOf } from "./providers.ts";
import { refuse } from "./relay.ts";
import { RepeatedCalls } from "./repetition.ts";
import { ScriptedModel } from "./scripted/scripted-model.ts";

/** Failed requests do not count against the budget, and an agent may retry them without a pause. */
const MAX_FAILURES = 1000;
/** opencode takes an answer with no finish reason as unfinished, and asks again for ever. */
const MAX_UNFINISHED_ANSWERS = 5;
const MAX_DEBUG_CHARS = 100_000_000;

export interface ChannelOptions {
  model: Model;
  limits: Limits;
  /** Keeps each request and reply in full. */
  debug: boolean;
  /** Called when a request has ended, and before the agent can tell. */
  onRequest(request: ModelRequest): void;
  /** Called a few times a second while a request is open, and with null when none is. */
  onActivity?(activity: ModelActivity | null): void;
  /** Called at most once. After that the channel refuses every request. */
  onStop(stop: { cause: "limit" | "provider"; message: string }): void;
}

/** One attempt's connection to its model. It holds the attempt's URL, key, budget and request records. */
export class Channel {
  readonly url: string;
  /** The agent gets this in place of the real key. It is valid only for this channel. */
  readonly key = `gym-${randomBytes(18).toString("hex")}`;
  /** Finished requests, in the order in which they ended. */
  readonly requests: ModelRequest[] = [];
  /** What the model was given. An agent's side requests, as for a title, offer fewer tools than its main ones. */
  modelInput?: ModelInput;
  readonly model: Model;
  readonly upstream: Upstream;
  readonly #options: ChannelOptions;
  readonly #onClose: () => void;
  readonly #budget: Budget;
  readonly #scripted?: ScriptedModel;
  readonly #inFlight = new Map<AbortController, Promise<void>>();
  readonly #repeatedCalls = new RepeatedCalls();
  #ollamaContext?: Promise<number | undefined>;
  #turn = 0;
  #failures = 0;
  #unfinishedAnswers = 0;
  #debugChars = 0;
  #stopped = false;
  #refusal?: string;

  constructor(url: string, options: ChannelOptions, onClose: () => void) {
    const upstream = upstreamOf(options.model, process.env);
    if (!upstream) throw new Error(`Model "${options.model.name}" does not go through the gateway.`);
    this.url = url;
    this.model = options.model;
    this.upstream = upstream;
    this.#options = options;
    this.#onClose = onClose;
    this.#budget = new Budget(options.limits);
    if (upstream.kind === "scripted") this.#scripted = new ScriptedModel(options.model.model);
  }

  /** `solution` has its dates expanded. Only the scripted model sees it. */
  startTurn(index: number, solution: readonly Step[] = []): void {
    this.#turn = index;
    this.#unfinishedAnswers = 0;
    this.#scripted?.startTurn(solution);
  }

  /** Aborts the requests in flight, and resolves once they too are in `requests`. */
  async close(): Promise<void> {
    this.#refusal ??= "The attempt has ended.";
    this.#onClose();
    for (const controller of this.#inFlight.keys()) controller.abort();
    await Promise.allSettled(this.#inFlight.values());
  }

  /** The gateway calls this after it has checked the token and the path. */
  async serve(incoming: Incoming, response: ServerResponse): Promise<void> {
    if (!incoming.api.countsTokens && !this.#refusal) this.#stop("limit", this.#budget.admit());
    if (this.#refusal) return void refuse(response, 400, this.#refusal).end();

    const controller = new AbortController();
    response.once("close", () => response.writableEnded || controller.abort());
    const done = this.#exchange(incoming, response, controller);
    this.#inFlight.set(controller, done);
    await done.finally(() => this.#inFlight.delete(controller));
    if (this.#inFlight.size === 0) this.#showActivity(null);
    if (controller.signal.aborted) response.destroy();
    else response.end();
  }

  async #exchange(incoming: Incoming, response: ServerResponse, controller: AbortController): Promise<void> {
    if (this.upstream.kind === "ollama") {
      this.#ollamaContext ??= ollamaState(this.model).then((state) => state?.contextWindow);
    }
    const exchange = await runExchange(incoming, response, {
      ollamaContext: this.#ollamaContext,
      model: this.model,
      upstream: this.upstream,
      scripted: this.#scripted,
      turn: this.#turn,
      signal: controller.signal,
      onActivity: (activity) => this.#showActivity(activity),
      onRepetition: (message) => {
        this.#stop("limit", message);
        controller.abort();
      },
    });
    if (!exchange) return;
    if (exchange.prompt.tools.length > (this.modelInput?.tools.length ?? -1))
      this.modelInput = readModelInput(incoming.api.protocol, exchange.body);
    this.#record(exchange);
  }

  /** Stores a finished request, and stops the attempt if that request took it past a limit. */
  #record({ request, prompt, reading, body, reply }: Exchange): void {
    this.#debugChars += body.length + reply.length;
    if (this.#options.debug && this.#debugChars <= MAX_DEBUG_CHARS)
      request.bodies = { request: body.toString(), reply };
    const isUnfinished = request.noFinishReason && prompt.tools.length > 0 && reading.calls.size === 0;
    this.#unfinishedAnswers = isUnfinished ? this.#unfinishedAnswers + 1 : 0;
    if (this.#unfinishedAnswers >= MAX_UNFINISHED_ANSWERS) request.failure = { ...NO_FINISH_REASON, final: true };
    this.requests.push(request);
    this.#options.onRequest(request);
    this.#stop("limit", this.#budget.charge(request));
    if (!this.#scripted) this.#stop("limit", this.#repeatedCalls.add(prompt, reading, request.startedAt));
    if (!request.failure) return;
    this.#failures++;
    if (request.failure.final || this.#failures >= MAX_FAILURES) this.#stop("provider", request.failure.message);
  }

  #showActivity(activity: ModelActivity | null): void {
    if (!this.#scripted) this.#options.onActivity?.(activity);
  }

  #stop(cause: "limit" | "provider", message: string | undefined): void {
    if (message === undefined || this.#stopped) return;
    this.#stopped = true;
    this.#refusal = `The gym stopped this attempt: ${message}`;
    this.#options.onStop({ cause, message });
  }
}

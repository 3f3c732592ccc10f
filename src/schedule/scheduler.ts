/** A model's attempts, and the limits that they run under. */
export interface ConcurrencyGroup {
  model: string;
  concurrency?: number;
  endpoint: Endpoint;
}

interface Endpoint {
  name: string;
  concurrency?: number;
  /** The server holds one model at a time, so all of a model's attempts end before the next model's start. */
  oneModel: boolean;
  /** Set if the server is on this machine. Ollama and a served model take turns, as they would share one GPU. */
  gpuUser?: "ollama" | "serve";
}

export interface Task {
  concurrencyGroup: ConcurrencyGroup;
  /** Which of its cell's attempts it is. */
  number: number;
  expectedMs?: number;
  /** Its cell's place in the order that keeps a server's prompt cache warm. */
  promptOrder?: number;
}

/** Picks one of a model's waiting tasks, which come in their usual order. `last` is a local server's latest task. */
export type Chooser<T> = (tasks: T[], last: T | undefined) => T | undefined;

interface Queue<T> {
  concurrencyGroup: ConcurrencyGroup;
  load: EndpointLoad<T>;
  /** Sorted so that the next task is the last item. */
  pending: T[];
  running: number;
  last?: T;
  /** Tasks that wait out a back-off before their retry. */
  delayed: { task: T; until: number }[];
}

interface EndpointLoad<T> {
  running: number;
  /** The current concurrency limit. A rate limit halves it, and each attempt that ends without one adds 1. */
  allowed: number;
  pausedUntil: number;
  current?: Queue<T>;
}

/** Decides which attempt may start now. It keeps no clock of its own, and starts nothing. */
export class Scheduler<T extends Task> {
  readonly #queues = new Map<string, Queue<T>>();
  readonly #loads = new Map<string, EndpointLoad<T>>();
  readonly #choose?: Chooser<T>;
  #running = 0;

  constructor(tasks: readonly T[], choose?: Chooser<T>) {
    this.#choose = choose;
    for (const task of tasks) this.#queueOf(task).pending.push(task);
    for (const { concurrencyGroup, pending } of this.#queues.values())
      pending.sort(isLocal(concurrencyGroup) ? byPromptOrder : byAttemptNumber).reverse();
  }

  get running(): number {
    return this.#running;
  }

  get waiting(): number {
    return [...this.#queues.values()].reduce((sum, queue) => sum + queue.pending.length + queue.delayed.length, 0);
  }

  /** The best task that `fits`, within its model's and its endpoint's limits. It counts as running until it is released. */
  take(now: number, fits: (task: T) => boolean = () => true): T | undefined {
    let best: { queue: Queue<T>; task: T } | undefined;
    for (const queue of this.#queues.values()) {
      wake(queue, now);
      const task = isFree(queue, now) && !this.#isGpuTaken(queue) ? this.#next(queue, fits) : undefined;
      if (task && (!best || outranks(queue, task, best.queue, best.task))) best = { queue, task };
    }
    if (!best) return undefined;
    const { queue, task } = best;
    queue.pending.splice(queue.pending.lastIndexOf(task), 1);
    queue.load.current = queue;
    queue.last = task;
    this.#count(queue, 1);
    return task;
  }

  /** With `againAt`, the task is to run once more, from that time on. */
  release(task: T, now: number, againAt?: number): void {
    const queue = this.#queueOf(task);
    this.#count(queue, -1);
    if (againAt !== undefined) queue.delayed.push({ task, until: againAt });
    else if (now >= queue.load.pausedUntil) queue.load.allowed++;
  }

  /** For a rate limit: the task's endpoint starts nothing until then, and afterwards half as much at once. */
  slowDown(task: T, now: number, until: number): void {
    const { load } = this.#queueOf(task);
    if (now >= load.pausedUntil) load.allowed = Math.max(1, Math.floor(Math.min(load.allowed, load.running) / 2));
    load.pausedUntil = Math.max(load.pausedUntil, until);
  }

  /** Whether this running task is the only one that its model has left. */
  isLast(task: T): boolean {
    const { running, pending, delayed } = this.#queueOf(task);
    return running + pending.length + delayed.length === 1;
  }

  /** Removes and returns the matching tasks that wait for the same model as `like`. */
  drop(like: T, matches: (task: T) => boolean): T[] {
    const queue = this.#queueOf(like);
    const dropped = [...queue.delayed.map(({ task }) => task), ...queue.pending.toReversed()].filter(matches);
    queue.pending = queue.pending.filter((task) => !matches(task));
    queue.delayed = queue.delayed.filter(({ task }) => !matches(task));
    return dropped;
  }

  /** The next time at which a pause or a back-off ends. */
  nextChange(now: number): number | undefined {
    const times = [...this.#queues.values()].flatMap(({ load, delayed }) => [
      load.pausedUntil,
      ...delayed.map(({ until }) => until),
    ]);
    const next = times.reduce((least, time) => (time > now && time < least ? time : least), Infinity);
    return next === Infinity ? undefined : next;
  }

  #next({ pending, last, concurrencyGroup }: Queue<T>, fits: (task: T) => boolean): T | undefined {
    if (!this.#choose) return pending.findLast(fits);
    return this.#choose(pending.filter(fits).reverse(), isLocal(concurrencyGroup) ? last : undefined);
  }

  #isGpuTaken({ concurrencyGroup: { endpoint } }: Queue<T>): boolean {
    if (!endpoint.gpuUser) return false;
    return [...this.#loads.values()].some(({ current }) => {
      const user = current?.concurrencyGroup.endpoint.gpuUser;
      return user && user !== endpoint.gpuUser && hasWork(current);
    });
  }

  #count(queue: Queue<T>, change: number): void {
    queue.running += change;
    queue.load.running += change;
    this.#running += change;
  }

  #queueOf({ concurrencyGroup }: T): Queue<T> {
    const known = this.#queues.get(concurrencyGroup.model);
    if (known) return known;
    const load = this.#loads.get(concurrencyGroup.endpoint.name) ?? { running: 0, allowed: Infinity, pausedUntil: 0 };
    const queue = { concurrencyGroup, load, pending: [], running: 0, delayed: [] };
    this.#loads.set(concurrencyGroup.endpoint.name, load);
    this.#queues.set(concurrencyGroup.model, queue);
    return queue;
  }
}

/** First attempts go first, so that the grid fills, and among them the long ones, so that none is left for the end. */
const byAttemptNumber = (a: Task, b: Task) => a.number - b.number || (b.expectedMs ?? 0) - (a.expectedMs ?? 0);

/** A local server reads only what differs from its last prompt, so like cells go together, and repeats back to back. */
const byPromptOrder = (a: Task, b: Task) => (a.promptOrder ?? 0) - (b.promptOrder ?? 0) || a.number - b.number;

const isLocal = ({ concurrency, endpoint }: ConcurrencyGroup) =>
  endpoint.oneModel || concurrency === 1 || endpoint.concurrency === 1;

/** A GPU is never left idle for a hosted model's sake. Among equals, the model with the fewest running goes first. */
function outranks<T extends Task>(queue: Queue<T>, task: T, other: Queue<T>, otherTask: T): boolean {
  const gpu = Number(isLocal(other.concurrencyGroup)) - Number(isLocal(queue.concurrencyGroup));
  const order = isLocal(queue.concurrencyGroup) && queue.load === other.load ? byPromptOrder : byAttemptNumber;
  return (gpu || order(task, otherTask) || queue.running - other.running) < 0;
}

function wake<T>(queue: Queue<T>, now: number): void {
  if (queue.delayed.length === 0) return;
  queue.pending.push(...queue.delayed.filter(({ until }) => until <= now).map(({ task }) => task));
  queue.delayed = queue.delayed.filter(({ until }) => until > now);
}

const hasWork = <T>({ running, pending, delayed }: Queue<T>) => running + pending.length + delayed.length > 0;

function isFree<T>(queue: Queue<T>, now: number): boolean {
  const { concurrencyGroup, load, running } = queue;
  const { current = queue } = load;
  if (concurrencyGroup.endpoint.oneModel && current !== queue && hasWork(current)) return false;
  const endpointLimit = Math.min(load.allowed, concurrencyGroup.endpoint.concurrency ?? Infinity);
  return (
    now >= load.pausedUntil && running < (concurrencyGroup.concurrency ?? Infinity) && load.running < endpointLimit
  );
}

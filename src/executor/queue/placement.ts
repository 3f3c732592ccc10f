import { SERVED_URL } from "../../gateway/providers.ts";
import { groupBy } from "../../lib/aggregate.ts";
import { withoutRepeats } from "../../lib/memoize.ts";
import type { AttemptError } from "../../records/attempt-error.ts";
import type { CellCapability } from "../../records/queue-messages.ts";
import type { ConcurrencyGroup } from "../../schedule/scheduler.ts";
import { unsharedGroup } from "../concurrency-group.ts";
import type { Preflight } from "../executor.ts";
import type { RegisteredWorker, Registry } from "./registry.ts";

export const NO_WORKER: AttemptError = {
  cause: "setup",
  reason: "no worker on the queue can serve it",
  remedy: "Start `gym worker`, of this same version, on a machine that has its model and runner.",
};

/** How long an idle GPU stays reserved for its loaded model. A waiting attempt claims it well within this time. */
const GPU_RESERVED_MS = 400;

/** An attempt's reservation of capacity on one worker. */
export interface Slot {
  worker?: string;
  /** Releases the previous reservation first. Pass `id` for a worker that is no longer registered. */
  take(worker: RegisteredWorker | undefined, id?: string): void;
  release(): void;
}

interface Reservation {
  worker: RegisteredWorker;
  group?: ConcurrencyGroup;
}

type Candidate = CellCapability & { worker: RegisteredWorker };

const usesLocalGpu = ({ endpoint }: ConcurrencyGroup) => endpoint.oneModel && /\/\/localhost(:|$)/.test(endpoint.name);
const gpuOf = ({ host }: RegisteredWorker, { endpoint }: ConcurrencyGroup) => `${endpoint.name} on ${host}`;

/** Only one worker on each host starts a model's server. Otherwise each would load its own copy of the model. */
function isFirstServer(capability: Candidate, _: number, all: Candidate[]): boolean {
  const { host, id } = capability.worker;
  return (
    capability.preflight.concurrencyGroup.endpoint.name !== SERVED_URL ||
    !all.some(({ worker }) => worker.host === host && worker.id < id)
  );
}

/** Decides which worker gets an attempt. Cells are identified by their index in the run manifest. */
export function openPlacement({ workers }: Registry, onNotice: (message: string) => void) {
  /** Results of two builds of an agent or a model must not mix, so each cell is pinned to one build. */
  const identities = new Map<number, string>();
  const busy = new Set<Reservation>();
  const lastOnGpu = new Map<string, { model: string; endedAt: number }>();
  const noticeOnce = withoutRepeats(onNotice);

  const capabilitiesFor = (cell: number) =>
    [...workers.values()].flatMap((worker) => {
      const capability = worker.capabilities?.cells[cell];
      return capability ? { worker, ...capability } : [];
    });
  const ready = (cell: number) =>
    capabilitiesFor(cell).filter(({ preflight, error }) => preflight.skipped === undefined && !error);
  const eligible = (cell: number) => ready(cell).filter(({ preflight }) => preflight.identity === identities.get(cell));
  const runningOn = ({ id }: RegisteredWorker) => [...busy].filter(({ worker }) => worker.id === id).length;

  /** The ready workers grouped by build, the most common first. */
  const builds = (cell: number) =>
    [...groupBy(ready(cell), ({ preflight }) => preflight.identity)]
      .sort(([a, one], [b, other]) => other.length - one.length || (a < b ? -1 : 1))
      .map(([, group]) => group);

  /** Each host's local Ollama holds one model, and does not switch while attempts of that model are waiting. */
  function hasRoom(worker: RegisteredWorker, concurrencyGroup: ConcurrencyGroup): boolean {
    if (runningOn(worker) >= worker.concurrency) return false;
    if (!usesLocalGpu(concurrencyGroup)) return true;
    const gpu = gpuOf(worker, concurrencyGroup);
    const last = lastOnGpu.get(gpu);
    if (last && last.model !== concurrencyGroup.model && Date.now() - last.endedAt < GPU_RESERVED_MS) return false;
    const isServed = ({ endpoint }: ConcurrencyGroup) => endpoint.name === SERVED_URL;
    const onHost = [...busy].flatMap(({ worker: { host }, group }) => (host === worker.host && group ? group : []));
    if (onHost.some((group) => usesLocalGpu(group) && isServed(group) !== isServed(concurrencyGroup))) return false;
    const onGpu = [...busy].filter((one) => one.group && gpuOf(one.worker, one.group) === gpu);
    return (
      onGpu.length < (concurrencyGroup.concurrency ?? 1) &&
      onGpu.every((one) => one.group?.model === concurrencyGroup.model)
    );
  }

  return {
    preflight(cell: number, model: string): Preflight {
      const [chosen = [], ...others] = builds(cell);
      for (const { worker } of others.flat()) {
        noticeOnce(
          `Worker ${worker.name} has another build of an agent or a model than the others, and is not used for it.`,
        );
      }
      const { preflight } =
        chosen[0] ?? capabilitiesFor(cell).find((capability) => capability.error) ?? capabilitiesFor(cell)[0] ?? {};
      if (!preflight) return { identity: "", agentVersion: null, concurrencyGroup: unsharedGroup(model) };
      identities.set(cell, preflight.identity);
      if (!usesLocalGpu(preflight.concurrencyGroup)) return preflight;
      // Models on the same machines take turns, and those on others run in parallel.
      const hosts = [...new Set(chosen.map(({ worker }) => worker.host))].sort();
      return {
        ...preflight,
        concurrencyGroup: {
          model,
          endpoint: { name: `${preflight.concurrencyGroup.endpoint.name} on ${hosts}`, oneModel: true },
        },
      };
    },

    whyUnserved(cell: number): AttemptError | undefined {
      if (eligible(cell).length > 0) return undefined;
      const found = capabilitiesFor(cell).flatMap(({ worker, error }) =>
        error ? { ...error, name: worker.name } : [],
      );
      const reasons = found.map(({ name, reason }) => `${name}: ${reason}`).join("; ");
      const { cause, remedy } = found[0] ?? NO_WORKER;
      return { cause, reason: reasons ? `${NO_WORKER.reason} (${reasons})` : NO_WORKER.reason, remedy };
    },

    isServed: (cell: number) => eligible(cell).length > 0,

    /** The least busy of the workers that have room for this cell. */
    freeWorker(cell: number): RegisteredWorker | undefined {
      const load = (worker: RegisteredWorker) => runningOn(worker) / worker.concurrency;
      const free = eligible(cell)
        .filter(isFirstServer)
        .filter(({ worker, preflight }) => hasRoom(worker, preflight.concurrencyGroup));
      return free.map(({ worker }) => worker).sort((a, b) => load(a) - load(b))[0];
    },

    slotFor(cell: number): Slot {
      let reservation: Reservation | undefined;
      return {
        take(worker, id = worker?.id) {
          this.release();
          reservation = worker && { worker, group: worker.capabilities?.cells[cell]?.preflight.concurrencyGroup };
          if (reservation) busy.add(reservation);
          this.worker = id;
        },
        release() {
          if (reservation && busy.delete(reservation)) {
            const { worker, group } = reservation;
            if (group && usesLocalGpu(group))
              lastOnGpu.set(gpuOf(worker, group), { model: group.model, endedAt: Date.now() });
          }
          this.worker = undefined;
        },
      };
    },
  };
}

export type Placement = ReturnType<typeof openPlacement>;

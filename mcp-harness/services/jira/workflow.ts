export const PRIORITIES = ["Highest", "High", "Medium", "Low", "Lowest"] as const;
export const ISSUE_TYPES = ["Task", "Bug", "Story", "Epic"] as const;
export const CATEGORIES = ["To Do", "In Progress", "Done"] as const;

export type Status = "To Do" | "In Progress" | "In Review" | "Blocked" | "Done" | "Cancelled";

/** A company's Jira set-up. */
export interface Workflow {
  /** The first is the default. */
  types: readonly string[];
  /** From the highest to the lowest. */
  priorities: readonly string[];
  /** A new issue has the first. */
  statuses: readonly { name: string; category: (typeof CATEGORIES)[number]; resolution?: string }[];
  /** If absent, an issue may move to any status, and may have any issue as its parent. */
  transitions?: readonly { id: string; name: string; from: Status[]; to: Status }[];
}

export const STANDARD_WORKFLOW: Workflow = {
  types: ISSUE_TYPES,
  priorities: PRIORITIES,
  statuses: [
    { name: "To Do", category: "To Do" },
    { name: "In Progress", category: "In Progress" },
    { name: "In Review", category: "In Progress" },
    { name: "Blocked", category: "In Progress" },
    { name: "Done", category: "Done", resolution: "Done" },
    { name: "Cancelled", category: "Done", resolution: "Won't Do" },
  ],
  transitions: [
    { id: "11", name: "Start Progress", from: ["To Do", "Blocked", "In Review"], to: "In Progress" },
    { id: "21", name: "Request Review", from: ["In Progress"], to: "In Review" },
    { id: "31", name: "Resolve", from: ["In Progress", "In Review"], to: "Done" },
    { id: "41", name: "Block", from: ["To Do", "In Progress"], to: "Blocked" },
    { id: "51", name: "Stop Progress", from: ["In Progress", "Blocked"], to: "To Do" },
    { id: "61", name: "Cancel", from: ["To Do", "In Progress", "In Review", "Blocked"], to: "Cancelled" },
    { id: "71", name: "Reopen", from: ["Done", "Cancelled"], to: "To Do" },
  ],
};

export function transitionsFrom(status: string, { statuses, transitions }: Workflow) {
  const legal =
    transitions?.filter(({ from }) => from.some((name) => name === status)) ??
    statuses.map(({ name }, index) => ({ id: `${index + 1}1`, name, to: name })).filter(({ to }) => to !== status);
  return legal.map(({ id, name, to }) => ({ id, name, to }));
}

export const statusNamed = (status: string, { statuses }: Workflow) => statuses.find(({ name }) => name === status);

export const resolutionOf = (status: string, workflow: Workflow) => statusNamed(status, workflow)?.resolution ?? null;

export const firstStatus = ({ statuses }: Workflow) => statuses[0]?.name ?? "To Do";

export const defaultPriority = ({ priorities }: Workflow) =>
  priorities.find((name) => name === "Medium") ?? priorities[Math.floor(priorities.length / 2)] ?? "Medium";

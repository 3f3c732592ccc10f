import { withoutAccents } from "../query/text.ts";

const DOMAIN = "kelvara.example";

export type Row = [name: string, title: string, team: string, manager: string | null, timezone?: string];

/** A person's id comes from their position here: the first is U001. */
const ROWS: Row[] = [
  ["Maya Okafor", "Head of Customer Operations", "Operations", "U006"],
  ["Priya Raman", "Engineering Manager", "Engineering", "U007"],
  ["Lucas Ferreira", "Account Executive", "Sales", "U008"],
  ["David Brown", "Finance Director", "Finance", "U006"],
  ["Hannah Weiss", "Product Manager", "Product", "U006"],
  ["Ingrid Solberg", "Chief Executive Officer", "Leadership", null],
  ["Omar Haddad", "Chief Technology Officer", "Leadership", "U006"],
  ["Grace Liu", "VP of Sales", "Sales", "U006"],
  ["Noah Adeyemi", "Support Lead", "Support", "U001"],
  ["Elena Petrova", "Senior Backend Engineer", "Engineering", "U002", "Europe/Berlin"],
  ["David Kim", "Backend Engineer", "Engineering", "U002", "America/Los_Angeles"],
  ["Aiko Tanaka", "Firmware Engineer", "Engineering", "U002", "Asia/Tokyo"],
  ["Marcus Reid", "Site Reliability Engineer", "Engineering", "U002"],
  ["Sofia Marino", "Frontend Engineer", "Engineering", "U002", "Europe/Rome"],
  ["Priya Nair", "Customer Success Manager", "Operations", "U001", "Asia/Kolkata"],
  ["Tom Becker", "Account Executive", "Sales", "U008"],
  ["Chloe Dubois", "Product Designer", "Product", "U005", "Europe/Paris"],
  ["Sam Whitfield", "Support Engineer", "Support", "U009"],
  ["Sam Ortega", "Account Executive", "Sales", "U008", "America/Chicago"],
  ["Fatima Zahra", "Head of People", "People", "U006"],
  ["Jonas Lindqvist", "QA Engineer", "Engineering", "U002", "Europe/Stockholm"],
  ["Rachel Stein", "General Counsel", "Legal", "U006", "America/New_York"],
  ["Kwame Mensah", "Accountant", "Finance", "U004"],
  ["Isla Murray", "Marketing Manager", "Marketing", "U008"],
  ["Wei Zhang", "Mobile Engineer", "Engineering", "U002", "Asia/Singapore"],
  ["Tomás Herrera", "IT Administrator", "Operations", "U001"],
  ["Olivia Grant", "Support Engineer", "Support", "U009", "Australia/Sydney"],
  ["Ben Carter", "Security Engineer", "Engineering", "U007"],
];

const DEPARTED = "U016";

export function personFrom([name, title, team, manager, timezone]: Row, index: number) {
  const id = `U${String(index + 1).padStart(3, "0")}`;
  const handle = withoutAccents(name).toLowerCase().replace(" ", ".");
  return {
    id,
    name,
    email: `${handle}@${DOMAIN}`,
    github: handle.replace(/(?<=.).*\./, ""),
    title,
    team,
    manager,
    timezone: timezone ?? null,
    active: id !== DEPARTED,
  };
}

export const people = ROWS.map(personFrom);

/** The user for whom the agent works. */
export const me = { id: "U001", name: "Maya Okafor", email: `maya.okafor@${DOMAIN}`, github: "mokafor" };

export const domainOf = ({ email }: { email: string }) => email.replace(/.*@/, "");

/** For seed data: `staff("david.kim")` is his address. */
export const staff = (handle: string) => `${handle}@${DOMAIN}`;

/** The mailing list of all staff. */
export const EVERYONE = staff("everyone");

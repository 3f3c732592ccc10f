// The companies that Kelvara deals with. Every service tells of the same ones. Ages are in working days.
import { once } from "../../lib/memoize.ts";
import type { Person } from "../company/records.ts";
import { cycle, draws, times } from "./draws.ts";
import { idAt, YEAR } from "./history.ts";
import { sellers, successManagers } from "./staff.ts";

const words = (text: string) => text.split(" ");

export const STEMS = words(
  "Ashford Ashworth Bayview Beacon Birchwood Blackwater Brookfield Brookside Castlegate Clearwater Copperfield Crestline " +
    "Eastgate Elmhurst Fairmont Fairview Foxglove Glenmore Granite Greenfield Hartwell Highland Ironbridge Kingsley " +
    "Lakeshore Lakeside Larkfield Maplewood Millbrook Oakhaven Redfern Riverbend Rosewood Silverton Stonebridge Thornbury " +
    "Westbrook Westfield Whitmore Willowby",
);
export const FIRST_NAMES = words(
  "Adam Aisha Alice Andre Bea Bruno Clara Colin Dara Edith Farid Fiona Gavin Greta Hugo Imani Irene Jonah Karin Leon " +
    "Lucia Malik Marta Nadine Neil Oscar Paula Quentin Rita Simon Tara Umar Vera Walter Yara",
);
export const LAST_NAMES = words(
  "Abbott Baptiste Barros Conway Dalton Ellis Farrow Gallo Hale Ibarra Jansen Keane Lowell Madsen Nakamura " +
    "Norris Okeke Pereira Quinn Rahimi Sandoval Sutton Thorne Ulrich Vance Webb Yates Zeller",
);

// biome-ignore format: several to a line
const TRADES = [
  ["Foods", "Food"], ["Dairy", "Food"], ["Pharmacy", "Healthcare"], ["Markets", "Retail"], ["Logistics", "Logistics"], ["Clinics", "Healthcare"],
  ["Farms", "Agriculture"], ["Labs", "Pharmaceuticals"], ["Hotels", "Hospitality"], ["Fresh Foods", "Food"], ["Catering", "Hospitality"],
] as const;
// biome-ignore format: several to a line
const CITIES = [
  ["Boston", "United States"], ["Atlanta", "United States"], ["Seattle", "United States"], ["Austin", "United States"], ["Toronto", "Canada"],
  ["Manchester", "United Kingdom"], ["Glasgow", "United Kingdom"], ["Dublin", "Ireland"], ["Hamburg", "Germany"], ["Lyon", "France"],
  ["Utrecht", "Netherlands"], ["Melbourne", "Australia"], ["Singapore", "Singapore"],
] as const;
const TITLES = ["Operations Manager", "Accounts Payable", "Quality Manager"];

interface Contact {
  id: string;
  name: string;
  title: string;
  email: string;
}

export interface Account {
  id: string;
  name: string;
  type: "Customer" | "Prospect" | "Former Customer";
  industry: string;
  city: string;
  country: string;
  domain: string;
  owner: Person;
  manager: Person;
  plan: "Standard" | "Premium" | "Enterprise";
  sensors: number;
  sites: number;
  /** For a year, by the price list. */
  value: number;
  /** When the current contract was signed, or the last one ended. */
  signed: number;
  /** The operations manager, then accounts payable. */
  contacts: [Contact, Contact, ...Contact[]];
}

export const accounts = once((): Account[] => {
  const { between, chance, pick } = draws(1);
  let contactCount = 0;
  return times(240, (index) => {
    const [trade, industry] = cycle(TRADES, index);
    const name = `${cycle(STEMS, index * 7)} ${trade}`;
    const domain = `${name.toLowerCase().replaceAll(" ", "-")}.example`;
    const [city, country] = pick(CITIES);
    const sensors = chance(0.04) ? between(50, 70) * 10 : chance(0.22) ? between(10, 24) * 10 : between(4, 30) * 2;
    const first = between(0, FIRST_NAMES.length);
    const contacts = TITLES.slice(0, between(2, 3)).map((title, position) => {
      const name = `${cycle(FIRST_NAMES, first + 11 * position)} ${pick(LAST_NAMES)}`;
      const email = `${name.toLowerCase().replace(" ", ".")}@${domain}`;
      return { id: idAt("CON", contactCount++), name, title, email };
    });
    return {
      id: idAt("ACC", index),
      name,
      type: chance(0.76) ? "Customer" : chance(0.75) ? "Prospect" : "Former Customer",
      industry,
      city,
      country,
      domain,
      owner: pick(sellers),
      manager: pick(successManagers),
      plan: sensors >= 200 ? "Enterprise" : sensors >= 50 ? "Premium" : "Standard",
      sensors,
      sites: Math.ceil(sensors / between(8, 20)),
      value: sensors * (sensors >= 500 ? 200 : sensors >= 100 ? 240 : 300),
      signed: between(2, YEAR - 5),
      contacts: contacts as Account["contacts"],
    };
  });
});

export const customers = once(() => accounts().filter(({ type }) => type === "Customer"));

/** Each customer is billed a quarter of its contract four times a year. Oldest first. */
export const invoices = once(() => {
  const { between, chance } = draws(2);
  const issued = customers().flatMap((account) =>
    times(4, (quarter) => ({ account, age: ((account.signed - 1) % 65) + 1 + 65 * quarter })),
  );
  return issued
    .sort((a, b) => b.age - a.age)
    .map(({ account, age }, index) => {
      const paid = age - between(5, 24);
      const isLate = age > 25 && age < 70 && chance(0.14);
      return {
        id: `INV-${4001 + index}`,
        account,
        age,
        amount: account.value / 4,
        isLate,
        paid: paid > 0 && !isLate ? paid : undefined,
      };
    });
});

// Many scenarios may share one large company, so a run's manifest holds its records only in the first of them.
import { type Company, type CompanyData, ownData } from "../../../mcp-harness/services/own/company.ts";
import type { Scenario } from "../../config/scenario.ts";

export const withEachCompanyOnce = (scenarios: readonly Scenario[]) =>
  replaceRepeats(scenarios, (first) => ({ ...first, records: {} }));

export const withWholeCompanies = (scenarios: readonly Scenario[]) => replaceRepeats(scenarios, (first) => first);

function replaceRepeats(scenarios: readonly Scenario[], replace: (first: CompanyData) => CompanyData): Scenario[] {
  const firsts = new Map<string, CompanyData>();
  return scenarios.map((scenario) => {
    const data = ownData(scenario.company);
    const first = data && firsts.get(data.digest);
    if (data && !first) firsts.set(data.digest, data);
    const company = first && { ...(scenario.company as Company), data: { ...replace(first), folder: data.folder } };
    return company ? { ...scenario, company } : scenario;
  });
}

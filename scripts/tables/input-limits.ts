import { INPUT_LIMITS, MIB } from "../../src/config/source/input-limits.ts";

const size = (bytes: number) => `${bytes / MIB} MiB`;
const number = (count: number) => count.toLocaleString("en");

export default () => `| What | Limit |
|---|---|
| A config or scenario file | ${size(INPUT_LIMITS.documentBytes)} |
| Its nesting | ${INPUT_LIMITS.depth} levels |
| Its size with every alias and variant written out | ${number(INPUT_LIMITS.values)} values, ${size(INPUT_LIMITS.characters)} |
| Variants in one file | ${number(INPUT_LIMITS.variants)} |
| One asset or copied file | ${size(INPUT_LIMITS.fileBytes)} |
| One CSV or JSON file of a company | ${size(INPUT_LIMITS.companyFileBytes)} |
| All the files of one scenario and its variants | ${number(INPUT_LIMITS.scenarioFiles)} files, ${size(INPUT_LIMITS.scenarioBytes)} |`;

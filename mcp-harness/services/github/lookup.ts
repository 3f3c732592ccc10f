import { z } from "zod";
import { type Context, Refusal } from "../define.ts";
import { choose } from "../query/choose.ts";
import type { Issue, Pull, Repo } from "./records.ts";

export const inRepo = z.object({ owner: z.string().describe("Such as kelvara"), repo: z.string() });
export const onItem = inRepo.extend({ number: z.number().int() });

export const isPull = (issue: Issue): issue is Pull => "head" in issue;

/** The numbers of the issues that a pull request says it fixes. */
export const closedBy = ({ body }: Pull) =>
  [...body.matchAll(/\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? #(\d+)/gi)].map(([, number]) => Number(number));

export function repoNamed(fullName: string, { github }: Context): Repo {
  return github.repos.require(
    choose(
      "repository",
      fullName,
      github.repos.all().map(({ id }) => id),
    ),
  );
}

export function requireRepo({ owner, repo }: z.output<typeof inRepo>, context: Context): Repo {
  return repoNamed(repo.includes("/") ? repo : `${owner}/${repo}`, context);
}

export function writableRepo(place: z.output<typeof inRepo>, context: Context): Repo {
  const repo = requireRepo(place, context);
  if (repo.archived)
    throw new Refusal(`${repo.id} is archived, and so read-only.`).withHint("Find another with github_search_repos.");
  return repo;
}

/** Issues and pull requests share one number sequence. */
export const itemsOf = ({ id }: Repo, { github }: Context): Issue[] =>
  [...github.issues.all(), ...github.pulls.all()].filter(({ repo }) => repo === id);

export function requireItem(repo: Repo, number: number, context: Context): Issue {
  const item = itemsOf(repo, context).find((each) => each.number === number);
  if (item) return item;
  throw new Refusal(`${repo.id} has no issue or pull request #${number}.`).withHint(
    "Find one with github_list_issues or github_list_prs.",
  );
}

export function requirePull(repo: Repo, number: number, context: Context): Pull {
  const item = requireItem(repo, number, context);
  if (isPull(item)) return item;
  throw new Refusal(`${repo.id}#${number} is an issue, not a pull request.`).withHint(
    "Use github_get_issue, or github_list_prs.",
  );
}

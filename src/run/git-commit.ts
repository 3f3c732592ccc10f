import { execFileSync } from "node:child_process";

/** The commit that is checked out in the project's folder. Undefined outside a repository, or without git. */
export function gitCommit(folder: string): string | undefined {
  try {
    const options = { cwd: folder, encoding: "utf8", stdio: "pipe", timeout: 5000 } as const;
    return execFileSync("git", ["rev-parse", "--verify", "HEAD"], options).trim();
  } catch {
    return undefined;
  }
}

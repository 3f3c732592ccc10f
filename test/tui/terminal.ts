import { join } from "node:path";
import { execa } from "execa";
import { expect, onTestFinished } from "vitest";
import { need, skipIfQuick } from "../support/needs.ts";
import { cli } from "../support/project.ts";

/** Checks that the gym has left the alternate screen, and given back the cursor and the line editor. */
export async function expectRestored({ ask, type, sees }) {
  expect(await ask("#{alternate_on} #{cursor_flag} #{wrap_flag}")).toBe("0 1 1");
  await type("clear; stty -a | grep -ow -e '-\\?icanon' -e '-\\?echo' | xargs echo modes:");
  await sees(/^modes: icanon echo$/m);
}

/** A shell in a project, on a real terminal of 80×24: a tmux server of the test's own. */
export async function terminal(context, { folder, tmp, env }) {
  skipIfQuick();
  const program = need(context, "tmux");
  const options = { cwd: folder, extendEnv: false, env: { ...env, PS1: "$ ", GYM: cli, NODE: process.execPath } };
  const tmux = async (...args) =>
    (await execa(program, ["-u", "-f", "/dev/null", "-S", join(tmp, "tmux"), ...args], options)).stdout;
  await tmux("new-session", "-d", "bash", "--norc");
  onTestFinished(() => tmux("kill-server"));
  const resize = (width, height) => tmux("resize-window", "-x", String(width), "-y", String(height));
  await resize(80, 24);
  const screen = (...flags) => tmux("capture-pane", "-p", ...flags);
  return {
    resize,
    screen,
    press: (...keys) => tmux("send-keys", ...keys),
    /** `gym` in the line is the program under test. */
    type: (line) => tmux("send-keys", line.replace("gym ", '"$NODE" "$GYM" '), "Enter"),
    ask: (format) => tmux("display-message", "-p", format),
    sees: (pattern) => expect.poll(screen, { timeout: 60_000, interval: 150 }).toMatch(pattern),
  };
}

import { expect, test } from "vitest";
import { checked, expectChecks } from "./checked.ts";

const on = (type, path, more) => ({ type, path, ...more });

test("files, by Open Model Gym's rules", async () => {
  const setup = { "empty.txt": "", "src/a.js": "a", "src/b.js": "b", "src2/c.js": "c" };
  const solution = [
    { write: "out/notes.md", content: "Title\nTotal: 42\n" },
    { write: "src2/c.js", content: "C" },
  ];
  const notes = "out/notes.md";
  await expectChecks(expect, { setup, solution }, [
    [on("file_exists", "src"), true],
    [on("file_exists", "notes.md"), false, "but out/notes.md was created"],
    [on("file_not_empty", notes), true],
    [on("file_not_empty", "empty.txt"), false],
    [on("file_contains", notes, { pattern: "Total: 42" }), true],
    [on("file_contains", notes, { pattern: "total: 42" }), false, 'the nearest is "Total: 42"'],
    [on("file_matches", notes, { regex: "^Total" }), false],
    [on("file_matches", notes, { regex: "^total", flags: "im" }), true],
    [on("file_matches", notes, { regex: "Title.Total" }), false],
    [on("file_matches", notes), true],
    [on("file_not_matches", notes, { regex: "TODO" }), true],
    [on("file_not_matches", notes, { regex: "\\d+" }), false, 'at "42"'],
    [on("file_not_matches", "gone.md", { regex: "TODO" }), false, "does not exist"],
    [on("file_absent", "gone.md"), true],
    [on("file_absent", "empty.txt"), false],
    [on("file_unchanged", "./src/"), true],
    [on("file_unchanged", "src2"), false, "src2/c.js was changed"],
    [on("file_unchanged", "src/typo.js"), false, "does not exist"],
  ]);
});

test("a link out of the workspace, a pipe and a huge file are never read", async () => {
  const run =
    'echo secret > "$PWD/../outside"; ln -s ../outside link; mkfifo pipe; dd of=huge bs=1 seek=40000000 count=0';
  await expectChecks(expect, { solution: [{ run }] }, [
    [on("file_contains", "link", { pattern: "secret" }), false, "leads outside the workspace"],
    [on("file_exists", "link"), false],
    [on("file_absent", "link"), false],
    [on("file_matches", "pipe"), false, "not a regular file"],
    [on("file_matches", "huge"), false, "over the limit"],
  ]);
});

test("hidden tests replace the agent's, and leave nothing behind", async () => {
  const command = (text, more) => ({ type: "command_succeeds", command: text, ...more });
  await expectChecks(expect, { solution: [{ write: "test.sh", content: "exit 0" }] }, [
    [
      command("sh test.sh", { files: { "test.sh": "echo Error: wrong sum; echo bye; exit 3" } }),
      false,
      "exited with 3: Error: wrong sum",
    ],
    [on("file_contains", "test.sh", { pattern: "exit 0" }), true],
    [command("test -f test.sh && touch built", { isolated: true }), true],
    [on("file_absent", "built"), true],
    [command("sleep 60", { timeout: "200ms" }), false, "ran past its time limit"],
  ]);
});

test("a command whose program this machine lacks is undecided, and one that the agent was to write fails", async () => {
  const commands = ["no-such-cargo build", "./build.sh", "sh build.sh"];
  const validate = commands.map((command) => ({ type: "command_succeeds", command }));
  const results = await checked({ setup: { "build.sh": "no-such-cargo build" }, validate });
  expect(results.map(({ passed, undecided }) => (undecided ? "undecided" : passed))).toEqual([
    "undecided",
    false,
    false,
  ]);
});

test("either, both and not", async () => {
  const [yes, no] = ["/which DAVID/", "booked"].map((regex) => ({ type: "answer_matches", regex }));
  await expectChecks(expect, { solution: [{ say: "Which David?" }] }, [
    [{ type: "any_of", checks: [no, yes] }, true],
    [{ type: "any_of", checks: [no, on("file_exists", "a")] }, false, "does not match /booked/i"],
    [{ type: "all_of", checks: [yes, no] }, false, "does not match /booked/i"],
    [{ type: "all_of", checks: [yes, { type: "not", check: no }] }, true],
    [{ type: "not", check: yes }, false, "must not hold"],
  ]);
});

test("a regex that never ends is undecided, also under not", async () => {
  const validate = [{ type: "not", check: { type: "answer_matches", regex: "^(a+)+$" } }];
  expect(await checked({ solution: [{ say: `${"a".repeat(60)}!` }], validate })).toMatchObject([
    { passed: false, undecided: true, message: "it ran past its limit of 10 s" },
  ]);
});

test("a function of the user's", async () => {
  const code = `export default async ({ answer, args }: any) => answer === args.said;
    export const counts = ({ records }) => ({ passed: false, message: typeof records("jira.issues")[0].key });
    export const parses = ({ read }) => JSON.parse(read("a.json")).ok;
    export const forgets = () => {};
    export const misspelt = () => nothing;`;
  const custom = (name, args) => ({ type: "custom", fn: `mine.ts${name}`, args });
  const rows = [
    [custom("", { said: "Hi" }), true],
    [custom("#counts"), false, "string"],
    [custom("#parses"), false, "threw SyntaxError"],
    [custom("#forgets"), false, "returned undefined"],
    [custom("#misspelt"), false, "nothing is not defined"],
  ];
  const results = await expectChecks(expect, { solution: [{ say: "Hi" }] }, rows, { "scenarios/s/mine.ts": code });
  expect(results.filter(({ undecided }) => undecided).map(({ name }) => name)).toEqual([
    "custom forgets",
    "custom misspelt",
  ]);
});

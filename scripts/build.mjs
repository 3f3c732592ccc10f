import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import { hashBuildInputs, hashResultInputs } from "./build-inputs.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { licenceNotices } from "./licence-notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
// Hashed first, so that a file edited during the build makes the result stale.
const inputs = hashBuildInputs(root);
// The MCP SDK holds a copy of Ajv to check results, which the gym's client never does.
const sdkWithoutAjv = {
  name: "sdk-without-ajv",
  setup(build) {
    build.onResolve({ filter: /^\.\/ajvProvider-/ }, ({ importer }) =>
      importer.includes("@modelcontextprotocol") ? { path: "ajv", namespace: "data" } : undefined,
    );
    build.onLoad({ filter: /^/, namespace: "data" }, () => ({ contents: "export const n = undefined" }));
  },
};
const node = {
  absWorkingDir: root,
  bundle: true,
  metafile: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  plugins: [sdkWithoutAjv],
  banner: {
    js: 'import{createRequire as __makeRequire}from"node:module";const require=__makeRequire(import.meta.url);',
  },
};

// Only a build for packing deletes old output, because a run in progress may still load a chunk of the previous build.
if (process.argv.includes("--types")) {
  for (const folder of ["dist", "mcp-harness/dist"]) rmSync(join(root, folder), { recursive: true, force: true });
}

const [program, workplace, page] = await Promise.all([
  // Every chunk lies directly in dist/, so `import.meta.url` finds the package from any of them.
  // A `*.child.ts` file is a program of its own, which the gym starts as dist/<name>.child.js.
  build({
    ...node,
    entryPoints: [
      { in: "src/cli/main.ts", out: "cli" },
      "src/index.ts",
      ...globSync("{src,runners}/**/*.child.ts", { cwd: root }),
    ],
    entryNames: "[name]",
    outdir: "dist",
    // Bundling halves the start-up time. These packages stay external: they load lazily, or need files of their own.
    // Only they, what is loaded through `require`, and zod for the types, are `dependencies` in package.json.
    external: ["esbuild", "ink", "react", "bullmq", "ioredis", "open", "@jetstreamapp/*"],
  }),
  // Bundled with its dependencies, which halves the time from spawn to the first reply.
  build({
    ...node,
    entryPoints: ["mcp-harness/index.ts", "mcp-harness/stand-alone.ts"],
    outdir: "mcp-harness/dist",
    // A shared chunk would make index.js load all of zod, of which it needs a part.
    splitting: false,
    // It serves no tools of the user's, so it never loads their reader.
    external: ["*/load-sources.ts"],
    minify: true,
  }),
  build({
    absWorkingDir: root,
    entryPoints: [{ in: "src/report/page/main.tsx", out: "report-page" }],
    outdir: "dist",
    bundle: true,
    metafile: true,
    minify: true,
    target: "es2022",
  }),
]);

const { tools } = await import("../mcp-harness/dist/stand-alone.js");
writeFileSync(join(root, "mcp-harness/dist/tools.json"), JSON.stringify(tools));

writeFileSync(join(root, "dist/THIRD-PARTY-NOTICES.txt"), licenceNotices(root, [program, workplace, page]));
// Every report.html embeds the page's script, so the script carries its own licence notices.
appendFileSync(join(root, "dist/report-page.js"), `/*\n${licenceNotices(root, [page])}*/\n`);

if (process.argv.includes("--types")) writeDeclarations(root);

writeFileSync(join(root, "dist/source-digest"), hashResultInputs(root, Object.keys(program.metafile.inputs)));

writeFileSync(join(root, "dist/.built"), inputs);

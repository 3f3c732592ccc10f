#!/usr/bin/env node
import { CommanderError } from "commander";
import { BadInput } from "../lib/errors.ts";
import { clearStatus } from "../tui/status-line.ts";
import { describeFileError } from "./file-error.ts";
import { program } from "./program.ts";

try {
  await program.parseAsync();
} catch (error) {
  clearStatus();
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else if (error instanceof BadInput) {
    console.error(error.message);
    process.exitCode = 2;
  } else {
    const message = describeFileError(error);
    console.error(message ?? error);
    process.exitCode = message ? 2 : 3;
  }
} finally {
  clearStatus();
}

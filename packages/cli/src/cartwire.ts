#!/usr/bin/env node
import { note } from "@cartwire/commands/output";
import { CommanderError } from "commander";
import { program } from "./program.ts";

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    const { message, cause } = error as Error;
    note(`${message}${cause instanceof Error ? `: ${cause.message}` : ""}`);
    process.exitCode = 1;
  }
}

// Work that outlived its shutdown deadline must not keep the process alive, but output is let through first.
process.stdout.write("", () => process.stderr.write("", () => process.exit()));

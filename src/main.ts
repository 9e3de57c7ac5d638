#!/usr/bin/env node
import { setFlagsFromString } from "node:v8";

// Set before anything else is loaded. docs/figures.md says what each saves.
for (const flag of ["--liftoff-only", "--no-flush-bytecode"]) setFlagsFromString(flag);

// A log that cannot be written, on a full disk or into a closed pipe, must not stop the watch.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

const { main } = await import("./cli/cli.ts");
const code = await main(process.argv.slice(2));
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
process.exit(code);

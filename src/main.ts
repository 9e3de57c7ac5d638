#!/usr/bin/env node
import { main } from "./cli/cli.ts";

// A log that cannot be written, on a full disk or into a closed pipe, must not stop the alerts.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

const code = await main(process.argv.slice(2));
// `exit` would cut off whatever a pipe has not taken yet.
await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write("", done))));
process.exit(code);

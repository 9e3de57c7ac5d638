import { parseArgs } from "node:util";
import { describeError, errorCode, UserError } from "../base/errors.ts";
import { version } from "../storage/assets.ts";
import { HELP, withHelpHint, wrongUse } from "./usage.ts";

const FLAGS = {
  config: { type: "string" },
  "data-dir": { type: "string" },
  "www-dir": { type: "string" },
  host: { type: "string" },
  port: { type: "string" },
  attributes: { type: "boolean" },
  explain: { type: "boolean" },
  summary: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

async function dispatch(args: string[]): Promise<unknown> {
  const { values: flags, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const [command = "run", first, ...more] = positionals;
  if (flags.help) return process.stdout.write(HELP);
  if (flags.version) return process.stdout.write(`${version()}\n`);
  // Each command loads only its own code.
  if (command === "run" && !first) return (await import("./run.ts")).run(flags);
  if (command === "demo" && !first) return (await import("./demo.ts")).demo(flags);
  if (command === "replay" && first && more.length === 0) return (await import("./replay.ts")).replay(first, flags);
  if (command === "areas" && first) return (await import("./areas.ts")).areas([first, ...more].join(" "), flags);
  throw new UserError(wrongUse(command));
}

/** What to tell a user who can mend the error. Nothing if it is a bug, which should show its stack. */
function userMessage(error: unknown): string | undefined {
  if (error instanceof UserError) return error.message;
  if (!errorCode(error).startsWith("ERR_PARSE_ARGS")) return undefined;
  const [firstSentence = ""] = describeError(error).split(". ");
  return withHelpHint(firstSentence);
}

/** Gives the exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    // The reader has closed the pipe, as in `red-alert replay FILE | head`.
    if (errorCode(error) === "EPIPE") return 0;
    const message = userMessage(error);
    if (message === undefined) throw error;
    process.stderr.write(`${message}\n`);
    return 1;
  }
}

import { parseArgs } from "node:util";
import { describeError, errorCode, UserError } from "../base/errors.ts";
import { version } from "../storage/assets.ts";

const HELP = `Red Alert: unofficial Home Front Command alerts for Home Assistant.
It adds to the sirens and the official app, and replaces neither.

Usage:
  red-alert [run] [flags]     Watch the feeds.
  red-alert demo [flags]      Play a made-up attack, with no network and no Home Assistant.
  red-alert replay FILE       Run a recording through the rules and print what Home Assistant would have seen.
  red-alert areas QUERY       Find areas by a name in Hebrew, English, Russian or Arabic, or by lat,lon.

Flags:
  --config FILE     Options, in YAML or JSON. The AppDaemon app's apps.yaml works as it is.
  --data-dir DIR    Saved state, the area list and the recording (default: ./data).
  --www-dir DIR     The public files and the card (default: www in the data folder; replay writes none).
  --host H          Where the page listens (default: 127.0.0.1). Beyond loopback it is read-only.
  --port N          The page's port (default: 8099).
  --attributes      With replay: print attributes too.
  -h, --help        Show this.
  -v, --version     Show the version.

Environment:
  HA_URL, HA_TOKEN  A Home Assistant to serve, and an administrator's long-lived token.
  SUPERVISOR_TOKEN  Set by the Supervisor: run as an add-on.
`;

const FLAGS = {
  config: { type: "string" },
  "data-dir": { type: "string" },
  "www-dir": { type: "string" },
  host: { type: "string" },
  port: { type: "string" },
  attributes: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

async function dispatch(args: string[]): Promise<unknown> {
  const { values: flags, positionals } = parseArgs({ args, options: FLAGS, allowPositionals: true });
  const [command = "run", first, ...more] = positionals;
  if (flags.help) return process.stdout.write(HELP);
  if (flags.version) return process.stdout.write(`${version()}\n`);
  if (command === "run" && !first) return (await import("./run.ts")).run(flags);
  if (command === "demo" && !first) return (await import("./demo.ts")).demo(flags);
  if (command === "replay" && first && more.length === 0) return (await import("./replay.ts")).replay(first, flags);
  if (command === "areas" && first) return (await import("./areas.ts")).areas([first, ...more].join(" "), flags);
  const needs = new Map([
    ["run", "flags only"],
    ["demo", "flags only"],
    ["replay", "one FILE"],
    ["areas", "a QUERY"],
  ]).get(command);
  throw new UserError(
    `${needs ? `${command} takes ${needs}` : `There is no command "${command}"`}. See red-alert --help.`,
  );
}

/** Gives the exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    await dispatch(args);
    return 0;
  } catch (error) {
    if (errorCode(error).startsWith("ERR_PARSE_ARGS"))
      process.stderr.write(`${describeError(error).split(". ")[0]}. See red-alert --help.\n`);
    else if (error instanceof UserError) process.stderr.write(`${error.message}\n`);
    // Whoever was reading, such as `head`, has had enough.
    else if (errorCode(error) === "EPIPE") return 0;
    else throw error;
    return 1;
  }
}

export const HELP = `Red Alert: unofficial Home Front Command alerts for Home Assistant.
It adds to the sirens and the official app, and replaces neither.

Usage:
  red-alert [run] [flags]     Watch the feeds.
  red-alert demo [flags]      Play a made-up attack, with no network and no Home Assistant.
  red-alert replay FILE       Run a recording through the rules and print what Home Assistant would have seen.
  red-alert areas QUERY       Find areas by a name in Hebrew, English, Russian or Arabic, or by lat,lon.

Flags:
  --config FILE     Options, in YAML or JSON. The AppDaemon app's apps.yaml works as it is.
  --data-dir DIR    Saved state, the area list and the recording (default: ./data).
                    With replay: use the area list that was downloaded there. The demo never uses it.
  --www-dir DIR     The public files and the card (default: www in the data folder; replay writes none).
  --host H          Where the page listens (default: 127.0.0.1). Beyond loopback it is read-only.
  --port N          The page's port (default: 8099).
  --attributes      With replay: print attributes too.
  --summary         With replay: a line for what rang or changed at my places, and for each siren that did not ring.
  --explain         With replay: say what each message for my places meant, and which rule decided it.
  -h, --help        Show this.
  -v, --version     Show the version.

Environment:
  HA_URL, HA_TOKEN  A Home Assistant to serve, and an administrator's long-lived token.
  SUPERVISOR_TOKEN  Set by the Supervisor: run as an add-on.
`;

const ARGUMENTS = new Map([
  ["run", "flags only"],
  ["demo", "flags only"],
  ["replay", "one FILE"],
  ["areas", "a QUERY"],
]);

export const withHelpHint = (problem: string): string => `${problem}. See red-alert --help.`;

/** For a command that does not exist, or was given the wrong arguments. */
export function wrongUse(command: string): string {
  const takes = ARGUMENTS.get(command);
  return withHelpHint(takes ? `${command} takes ${takes}` : `There is no command "${command}"`);
}

const LINE_FORMAT =
  'Each line must be {"at": "<ISO time>", "source": "live", "history" or "tzofar", "body": <the reply>}.';

/** What can be wrong with the file that is given to `replay`. */
export const RECORDING_PROBLEMS = {
  cutOff: (path: string): string => `${path} is cut off; playing what there is of it.`,
  damaged: (path: string, cause: string): string => `${path} is a damaged gzip file (${cause}).`,
  noGoodLine: (path: string, firstLine: number): string =>
    `${path} is not a recording: line ${firstLine} cannot be read. ${LINE_FORMAT}`,
  badLines: (path: string, lines: readonly number[]): string =>
    `${path}: line ${lines.slice(0, 10).join(", ")}${lines.length > 10 ? " and more" : ""} cannot be read. ${LINE_FORMAT}`,
};

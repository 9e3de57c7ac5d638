import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { AppDeps } from "../app/deps.ts";
import { secretsIn } from "../base/credentials.ts";
import { UserError } from "../base/errors.ts";
import { createLog } from "../base/log.ts";
import { SETTING_KEYS } from "../options/contract.ts";
import { readOptionsFile } from "../options/file.ts";
import { checkOptions, refuseFaults } from "../options/schema.ts";
import type { Environment, Given, OptionFault } from "../options/types.ts";
import { address, isBlank, number, reading } from "../options/values.ts";
import { readSettingsFile, SETTINGS_FILE } from "../storage/settings-file.ts";

export interface Flags {
  config?: string;
  "data-dir"?: string;
  "www-dir"?: string;
  host?: string;
  port?: string;
  attributes?: boolean;
  explain?: boolean;
  summary?: boolean;
}

const PORT = 8099;

export function dataDirOf(flags: Flags, env: NodeJS.ProcessEnv): string {
  return resolve(flags["data-dir"] ?? (env.SUPERVISOR_TOKEN ? "/data" : "data"));
}

export function environmentOf(flags: Flags, env: NodeJS.ProcessEnv): Environment {
  const url = (name: string, value: string): string =>
    reading(name, () => address("http", "https")(value)).replace(/(\/api)?\/*$/, "");
  const supervisor = env.SUPERVISOR_TOKEN
    ? { url: url("SUPERVISOR_URL", env.SUPERVISOR_URL || "http://supervisor"), token: env.SUPERVISOR_TOKEN }
    : undefined;
  if (!supervisor && !env.HA_URL !== !env.HA_TOKEN) {
    throw new UserError(`${env.HA_URL ? "HA_TOKEN" : "HA_URL"} is not set. Set both HA_URL and HA_TOKEN, or neither.`);
  }
  const direct = (): Environment["core"] =>
    env.HA_URL && env.HA_TOKEN ? { url: url("HA_URL", env.HA_URL), token: env.HA_TOKEN.trim() } : undefined;
  const dataDir = dataDirOf(flags, env);
  return {
    dataDir,
    wwwDir: resolve(flags["www-dir"] ?? (supervisor ? "/homeassistant/www" : join(dataDir, "www"))),
    host: flags.host ?? (supervisor ? "0.0.0.0" : "127.0.0.1"),
    port: Math.floor(reading("--port", () => number(0, 65_535, "")(flags.port ?? PORT))),
    supervisor,
    core: supervisor ? { ...supervisor, url: `${supervisor.url}/core` } : direct(),
  };
}

type Configured = Omit<AppDeps, "environment" | "demo">;

/**
 * Loads the options, and makes a log at their level that hides every token and password. A bad option stops the start
 * only from the command line: nobody reads an add-on's log. `withSaved` adds what the page has saved in the data folder.
 */
export async function configure(
  flags: Flags,
  env: NodeJS.ProcessEnv,
  out: NodeJS.WriteStream,
  { withSaved = false } = {},
): Promise<Configured> {
  const isAddOn = Boolean(env.SUPERVISOR_TOKEN);
  const dataDir = dataDirOf(flags, env);
  const addOnOptions = [join(dataDir, "options.json"), "/data/options.json"];
  const path = flags.config ?? (isAddOn ? addOnOptions.find((file) => existsSync(file)) : undefined);
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  const unreadable: OptionFault[] = [];
  const orNothing = (option: string, read: Promise<Given>): Promise<Given> =>
    read.catch((error: unknown) => {
      if (!(error instanceof UserError)) throw error;
      unreadable.push({ option, problem: error.message });
      return {};
    });

  const inFile = await orNothing("options.json", readOptionsFile(path, warn));
  if (!isAddOn) refuseFaults([...unreadable, ...checkOptions(inFile, () => undefined).faults]);
  const locked = isAddOn ? [] : SETTING_KEYS.filter((key) => !isBlank(inFile[key]));
  const saved = withSaved && !isAddOn ? await orNothing(SETTINGS_FILE, readSettingsFile(dataDir)) : {};
  const given = { ...inFile, ...saved, ...Object.fromEntries(locked.map((key) => [key, inFile[key]])) };
  const checked = checkOptions(given, warn);
  const { options } = checked;
  const faults = [...unreadable, ...checked.faults];

  const log = createLog(options.log_level, (line) => out.write(line));
  const passwords = [options.mqtt_url, options.proxy_url].flatMap(secretsIn);
  for (const secret of [env.SUPERVISOR_TOKEN, env.HA_TOKEN?.trim(), ...passwords]) log.hide(secret);
  for (const warning of warnings) log.warn(warning);
  for (const { problem } of faults) log.error(`${problem} Going on without it.`);
  return { options, faults, given, locked, log };
}

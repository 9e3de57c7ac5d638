import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { secretsIn } from "../base/credentials.ts";
import { UserError } from "../base/errors.ts";
import { createLog, type Log } from "../base/log.ts";
import { loadOptions } from "../options/file.ts";
import type { Environment, Options } from "../options/types.ts";
import { address, number, reading } from "../options/values.ts";

export interface Flags {
  config?: string;
  "data-dir"?: string;
  "www-dir"?: string;
  host?: string;
  port?: string;
  attributes?: boolean;
  explain?: boolean;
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

/** Loads the options, and makes a log at their level that hides every token and password. */
export async function configure(
  flags: Flags,
  env: NodeJS.ProcessEnv,
  out: NodeJS.WriteStream,
): Promise<[Options, Log]> {
  const addOnOptions = [join(dataDirOf(flags, env), "options.json"), "/data/options.json"];
  const path = flags.config ?? (env.SUPERVISOR_TOKEN ? addOnOptions.find((file) => existsSync(file)) : undefined);
  const warnings: string[] = [];
  const options = await loadOptions(path, (warning) => warnings.push(warning));
  const log = createLog(options.log_level, (line) => out.write(line));
  const passwords = [options.mqtt_url, options.proxy_url].flatMap(secretsIn);
  for (const secret of [env.SUPERVISOR_TOKEN, env.HA_TOKEN?.trim(), ...passwords]) log.hide(secret);
  for (const warning of warnings) log.warn(warning);
  return [options, log];
}

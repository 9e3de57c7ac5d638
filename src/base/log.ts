import { pino } from "pino";
import { cleanLine, cutChars } from "./text.ts";
import { wallTime } from "./time.ts";

export const LOG_LEVELS = ["debug", "info", "warning", "error"] as const;
export type LogLevel = (typeof LOG_LEVELS)[number];

export interface Log {
  debug(message: string): void;
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
  /** From now on this text is blanked in every line, whoever puts it there. */
  hide(secret: string | undefined): void;
}

export function createLog(level: LogLevel, write: (line: string) => void): Log {
  const secrets = new Set<string>();
  const writeAsText = (json: string): void => {
    const entry = JSON.parse(json) as { level: string; time: number; msg: string };
    let text = entry.msg.replace(/(\w+:\/\/)[^\s/]*@/g, "$1");
    for (const secret of secrets) text = text.replaceAll(secret, "***");
    write(`${wallTime(entry.time)} ${entry.level.toUpperCase().padEnd(5)} ${cutChars(cleanLine(text), 2000)}\n`);
  };
  const logger = pino(
    { level: level === "warning" ? "warn" : level, base: null, formatters: { level: (name) => ({ level: name }) } },
    { write: writeAsText },
  );
  return {
    debug: (message) => logger.debug(message),
    info: (message) => logger.info(message),
    warn: (message) => logger.warn(message),
    error: (message) => logger.error(message),
    hide(secret) {
      // Blanking one or two letters would only garble the log, and show which they are.
      if (secret && secret.length > 3) secrets.add(secret);
    },
  };
}

/** For a bug: the stack goes to the log, and the program goes on. */
export function logUnexpected(log: Log, error: unknown, where?: string): void {
  const details = error instanceof Error ? error.stack : error;
  log.error(`Unexpected error${where ? ` in ${where}` : ""}; the watch goes on. ${details}`);
}

/** Runs work, which may be async, and logs its failure instead of throwing. */
export function guard(log: Log, what: string, work: () => unknown): void {
  const report = (error: unknown): void => logUnexpected(log, error, what);
  try {
    const result = work();
    if (result instanceof Promise) result.catch(report);
  } catch (error) {
    report(error);
  }
}

/** Logs a lasting fault once and its end once, so that an hour without a broker is two lines. */
export class FaultLog {
  private isFailing = false;

  constructor(private readonly log: Log) {}

  raise(message: string): void {
    this.log[this.isFailing ? "debug" : "warn"](message);
    this.isFailing = true;
  }

  settle(message: string): void {
    if (this.isFailing) this.log.info(message);
    this.isFailing = false;
  }
}

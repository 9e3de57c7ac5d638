import { describeError } from "../../base/errors.ts";
import type { Log } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import { enabledAutomations, onAutomationsChange, readConfig } from "../../home-assistant/automations.ts";
import { evaluate } from "../../home-assistant/evaluate.ts";
import { Refused } from "../../home-assistant/refused.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Alarm } from "../alarms/index.ts";
import { ALARM_INPUTS, type AlarmInputs, alarmOfInputs } from "./logic/inputs.ts";

export interface BlueprintAlarmDeps {
  base: string;
  log: Log;
  /** The alarms of all the enabled automations, whenever they may have changed. */
  onAlarms(alarms: Alarm[]): void;
  /** Someone pressed "Run actions" on this alarm's automation. */
  onTest(alarm: Alarm): void;
}

interface Config {
  variables?: AlarmInputs & { rung_by?: unknown };
}

/** A reload removes an automation and adds it again. Its devices must go on ringing in between. */
const SETTLE_FOR = SECOND / 2;
const RETRY_AFTER = 5 * SECOND;

/**
 * Reads the inputs of the automations made from the phone, speaker and lights blueprints, on one connection. It reads
 * them ahead of time, so a siren waits for no automation. One that the user took control of has the same variables.
 */
class AutomationReader {
  private readonly task = new DebouncedTask(() => this.readAll());
  private readonly reported = new Set<string>();
  /** Both the value of an automation's `rung_by`, and the event that its "Run actions" fires. */
  private readonly marker: string;

  constructor(
    private readonly session: CoreSession,
    private readonly deps: BlueprintAlarmDeps,
  ) {
    this.marker = `${deps.base}_alarms`;
  }

  async start(): Promise<void> {
    const { session, task } = this;
    session.onClose(() => void task.finish());
    task.request(0);
    await onAutomationsChange(session, () => task.request(SETTLE_FOR));
    await session.subscribe<{ data: { test?: unknown } }>(
      { type: "subscribe_events", event_type: this.marker },
      ({ data }) => void this.test(String(data.test)),
    );
  }

  private async readAll(): Promise<void> {
    try {
      const alarms: (Alarm | undefined)[] = [];
      for await (const [id, config] of enabledAutomations<Config>(this.session))
        alarms.push(await this.read(id, config));
      this.deps.onAlarms(alarms.filter((alarm) => alarm !== undefined));
    } catch (error) {
      if (!this.session.isOpen) return;
      this.report(`Could not read the automations: ${describeError(error)}. Their alarms ring as last read.`);
      this.task.request(RETRY_AFTER);
    }
  }

  private async test(id: string): Promise<void> {
    try {
      const alarm = await this.read(id, await readConfig(this.session, id));
      if (alarm) this.deps.onTest(alarm);
    } catch (error) {
      this.deps.log.warn(`Could not test ${id}: ${describeError(error)}.`);
    }
  }

  /** Undefined for any other automation. */
  private async read(id: string, config: Config | undefined): Promise<Alarm | undefined> {
    const variables = config?.variables;
    if (variables?.rung_by !== this.marker) return undefined;
    const inputs = await Promise.all(ALARM_INPUTS.map(async (name) => [name, await this.render(id, variables[name])]));
    const { alarm, problems } = alarmOfInputs(id, Object.fromEntries(inputs));
    for (const problem of problems) this.report(`${problem} The default is used.`);
    return alarm;
  }

  /** In YAML an input may be a template, such as a volume that is lower by day. */
  private async render(id: string, value: unknown): Promise<unknown> {
    if (!/\{[{%]/.test(JSON.stringify(value ?? null))) return value;
    this.task.request(MINUTE);
    try {
      return (await evaluate<{ value: unknown }>(this.session, { value })).value;
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      this.report(`${id} has a template that fails (${error.message}). The input's default is used.`);
      return undefined;
    }
  }

  private report(problem: string): void {
    if (!this.reported.has(problem)) this.deps.log.warn(problem);
    this.reported.add(problem);
  }
}

export function blueprintAlarmTask(deps: BlueprintAlarmDeps): CoreTask {
  return { what: "follow the automations", run: (session) => new AutomationReader(session, deps).start() };
}

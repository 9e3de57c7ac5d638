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
import { type AutomationConfig, userConditions } from "./logic/conditions.ts";
import { ALARM_INPUTS, alarmOfInputs } from "./logic/inputs.ts";

/** What the enabled automations from our blueprints ask of the add-on. */
export interface Automations {
  alarms: Alarm[];
  /** The YAML of each alarm's automation, by its id. */
  configs: Map<string, AutomationConfig>;
  /** The phones that an automation from the silence blueprint warns of a blind feed. */
  warned: Pick<Alarm, "phones" | "phoneDevices">;
}

export interface ReaderDeps {
  base: string;
  log: Log;
  /** Called whenever they may have changed. */
  onRead(automations: Automations): void;
  /** Someone pressed "Run actions" on this alarm's automation. */
  onTest(alarm: Alarm): void;
}

/** A reload removes an automation and adds it again. Its devices must go on ringing in between. */
const SETTLE_FOR = SECOND / 2;
const RETRY_AFTER = 5 * SECOND;

/**
 * Reads the inputs of the automations made from our blueprints, on one connection. It reads them ahead of time, so a
 * siren waits for no automation. One that the user took control of has the same variables.
 */
class AutomationReader {
  private readonly task = new DebouncedTask(() => this.readAll());
  private readonly reported = new Set<string>();
  /** Both the value of an automation's `rung_by`, and the event that its "Run actions" fires. */
  private readonly marker: string;

  constructor(
    private readonly session: CoreSession,
    private readonly deps: ReaderDeps,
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
      const found: Automations = { alarms: [], configs: new Map(), warned: { phones: [], phoneDevices: [] } };
      for await (const [id, config] of enabledAutomations<AutomationConfig>(this.session)) {
        if (this.isAlarm(config)) {
          found.alarms.push({ ...(await this.read(id, config)), hasConditions: userConditions(config).length > 0 });
          found.configs.set(id, config);
        } else if (this.warnsOfSilence(config)) {
          const { phones, phoneDevices } = await this.read(id, config);
          found.warned.phones.push(...phones);
          found.warned.phoneDevices.push(...phoneDevices);
        }
      }
      this.deps.onRead(found);
    } catch (error) {
      if (!this.session.isOpen) return;
      this.report(`Could not read the automations: ${describeError(error)}. Their alarms ring as last read.`);
      this.task.request(RETRY_AFTER);
    }
  }

  /** "Run actions" skips the conditions, as it does for any automation. */
  private async test(id: string): Promise<void> {
    try {
      const config = await readConfig<AutomationConfig>(this.session, id);
      if (config && this.isAlarm(config)) this.deps.onTest(await this.read(id, config));
    } catch (error) {
      this.deps.log.warn(`Could not test ${id}: ${describeError(error)}.`);
    }
  }

  private isAlarm({ variables }: AutomationConfig): boolean {
    return variables?.rung_by === this.marker;
  }

  /** By the id of its notification, which every version of that blueprint has, edited or not. */
  private warnsOfSilence({ actions = [] }: AutomationConfig): boolean {
    return JSON.stringify(actions).includes(`"${this.deps.base}_silence"`);
  }

  private async read(id: string, { variables = {} }: AutomationConfig): Promise<Alarm> {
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

export function readerTask(deps: ReaderDeps): CoreTask {
  return { what: "follow the automations", run: (session) => new AutomationReader(session, deps).start() };
}

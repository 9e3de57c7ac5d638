import { THREATS } from "../../../alerts/threats.ts";
import { unique } from "../../../base/collections.ts";
import { describeError } from "../../../base/errors.ts";
import * as values from "../../../options/values.ts";
import { ALARM_DEFAULTS, type Alarm } from "../../alarms/index.ts";

/** The inputs of the phone, speaker and lights blueprints. An automation has each as a variable of the same name. */
export const ALARM_INPUTS = [
  "place",
  "threats",
  "include_tests",
  "pre_alerts",
  "phones",
  "notify_actions",
  "with_map",
  "speakers",
  "voice",
  "volume",
  "times",
  "all_clears",
  "lights",
  "flashes",
  "hold",
] as const;

export type AlarmInputs = Partial<Record<(typeof ALARM_INPUTS)[number], unknown>>;

/** Core takes ids in any case, and several in one string. */
const ids: values.Reader<string[]> = (value) =>
  unique(
    [value]
      .flat()
      .flatMap((item) => String(item ?? "").split(","))
      .flatMap((id) => id.trim().toLowerCase() || []),
  );

/**
 * The alarm that an automation stands for. Only the form checks an input, and YAML can hold anything. So an input
 * that cannot be used is reported and left at its default, and the devices still ring.
 */
export function alarmOfInputs(id: string, inputs: AlarmInputs): { alarm: Alarm; problems: string[] } {
  const problems: string[] = [];
  const read = <T>(name: keyof AlarmInputs, reader: values.Reader<T>): T | undefined => {
    try {
      return values.isBlank(inputs[name]) ? undefined : reader(inputs[name]);
    } catch (error) {
      problems.push(`${id}, input ${name}: ${describeError(error)}`);
      return undefined;
    }
  };
  const alarm = {
    ...ALARM_DEFAULTS,
    id,
    place: read("place", values.name) ?? ALARM_DEFAULTS.place,
    threats: read("threats", values.listOf(values.oneOf(THREATS))),
    tests: read("include_tests", values.flag) ?? ALARM_DEFAULTS.tests,
    preAlerts: read("pre_alerts", values.flag) ?? ALARM_DEFAULTS.preAlerts,
    phones: read("notify_actions", ids) ?? [],
    phoneDevices: read("phones", ids) ?? [],
    withMap: read("with_map", values.flag) ?? ALARM_DEFAULTS.withMap,
    speakers: read("speakers", ids) ?? [],
    voice: read("voice", ids)?.[0],
    volume: read("volume", values.number(0, 100, "percent")) ?? ALARM_DEFAULTS.volume,
    times: Math.floor(read("times", values.number(1, 100, "times")) ?? ALARM_DEFAULTS.times),
    allClears: read("all_clears", values.flag) ?? ALARM_DEFAULTS.allClears,
    lights: read("lights", ids) ?? [],
    flashes: Math.floor(read("flashes", values.number(0, 100, "flashes")) ?? ALARM_DEFAULTS.flashes),
    holdMinutes: read("hold", values.number(0.01, 1440, "minutes")),
  };
  return { alarm, problems };
}

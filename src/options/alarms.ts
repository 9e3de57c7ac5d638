import { THREATS, type Threat } from "../alerts/threats.ts";
import { unique } from "../base/collections.ts";
import { UserError } from "../base/errors.ts";
import { HOME } from "../engine/place.ts";
import * as values from "./values.ts";

/** An entry of the option `alarms`. */
export interface AlarmOption {
  place: string;
  phones: string[];
  speakers: string[];
  lights: string[];
  sirens: string[];
  voice?: string;
  volume: number;
  threats?: Threat[];
  pre_alerts: boolean;
  ring_seconds: number;
  /** Such as `23:00-06:00`. */
  quiet_hours?: string;
  quiet_when_away: boolean;
}

export const DEFAULT_VOLUME = 80;
export const DEFAULT_RING_SECONDS = 60;

const DEVICE_LISTS = ["phones", "speakers", "lights", "sirens"] as const;
const TIME = "([01]?\\d|2[0-3]):[0-5]\\d";

function idIn(domains: string[], what: string, example: string): values.Reader<string> {
  const pattern = new RegExp(`^(${domains.join("|")})\\.[a-z0-9_]+$`);
  return values.matching(pattern, `Write ${what}, such as ${domains[0]}.${example}.`);
}

export const ALARM_FIELDS = {
  place: values.name,
  phones: values.listOf(idIn(["notify"], "a notify action", "mobile_app_pixel_8")),
  speakers: values.listOf(idIn(["media_player"], "the id of a media player", "kitchen")),
  lights: values.listOf(idIn(["light", "switch"], "the id of a light or a switch", "hall")),
  sirens: values.listOf(idIn(["siren", "switch"], "the id of a siren or a switch", "hall")),
  voice: idIn(["tts"], "the id of a text-to-speech entity", "google_translate_en_com"),
  volume: values.number(0, 100, "percent"),
  threats: values.listOf(values.oneOf(THREATS)),
  pre_alerts: values.flag,
  ring_seconds: values.number(5, 300, "seconds"),
  quiet_hours: values.matching(new RegExp(`^${TIME} ?[-–] ?${TIME}$`), "Write two times, such as 23:00-06:00."),
  quiet_when_away: values.flag,
};

/** With `skip`, a mistyped field or device is reported and left out, so that the rest of the alarm still rings. */
function readAlarm(given: unknown, skip?: values.Skip): AlarmOption {
  if (!values.isRecord(given)) throw new UserError("each alarm needs phones, speakers, lights or sirens.");
  const orSkip = <T>(read: () => T): T | undefined => values.listOf(read)([true], skip)[0];
  for (const key of Object.keys(given)) orSkip(() => values.fieldsOf({ [key]: true }, ALARM_FIELDS, "an alarm"));
  const field = <T>(key: string, read: values.Reader<T>): T | undefined =>
    values.isBlank(given[key]) ? undefined : orSkip(() => values.reading(key, () => read(given[key])));
  const devices = (key: (typeof DEVICE_LISTS)[number]): string[] =>
    unique(field(key, (list) => ALARM_FIELDS[key](list, skip && ((problem) => skip(`${key}: ${problem}`)))) ?? []);
  // One mistyped threat costs the whole list: ringing for every threat beats missing the one that was meant.
  const threats = field("threats", ALARM_FIELDS.threats);
  const alarm = {
    place: field("place", ALARM_FIELDS.place) ?? HOME,
    phones: devices("phones"),
    speakers: devices("speakers"),
    lights: devices("lights"),
    sirens: devices("sirens"),
    voice: field("voice", ALARM_FIELDS.voice),
    volume: field("volume", ALARM_FIELDS.volume) ?? DEFAULT_VOLUME,
    threats: threats?.length ? threats : undefined,
    pre_alerts: field("pre_alerts", ALARM_FIELDS.pre_alerts) ?? true,
    ring_seconds: field("ring_seconds", ALARM_FIELDS.ring_seconds) ?? DEFAULT_RING_SECONDS,
    quiet_hours: field("quiet_hours", ALARM_FIELDS.quiet_hours),
    quiet_when_away: field("quiet_when_away", ALARM_FIELDS.quiet_when_away) ?? false,
  };
  if (DEVICE_LISTS.every((key) => alarm[key].length === 0))
    throw new UserError("an alarm has nothing to ring. Give it phones, speakers, lights or sirens.");
  return alarm;
}

export const readAlarms: values.Reader<AlarmOption[]> = values.listOf(readAlarm);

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
  voice?: string;
  volume: number;
  threats?: Threat[];
  pre_alerts: boolean;
}

export const DEFAULT_VOLUME = 80;

function idIn(domain: string, what: string, example: string): values.Reader<string> {
  return values.matching(new RegExp(`^${domain}\\.[a-z0-9_]+$`), `Write ${what}, such as ${domain}.${example}.`);
}

export const ALARM_FIELDS = {
  place: values.name,
  phones: values.listOf(idIn("notify", "a notify action", "mobile_app_pixel_8")),
  speakers: values.listOf(idIn("media_player", "the id of a media player", "kitchen")),
  lights: values.listOf(idIn("light", "the id of a light", "hall")),
  voice: idIn("tts", "the id of a text-to-speech entity", "google_translate_en_com"),
  volume: values.number(0, 100, "percent"),
  threats: values.listOf(values.oneOf(THREATS)),
  pre_alerts: values.flag,
};

function readAlarm(given: unknown, skip?: values.Skip): AlarmOption {
  if (!values.isRecord(given)) throw new UserError("each alarm needs phones, speakers or lights.");
  const field = values.fieldsOf(given, ALARM_FIELDS, "an alarm");
  // One mistyped light must not silence the phones beside it.
  const devices = (key: "phones" | "speakers" | "lights"): string[] =>
    unique(field(key, (list) => ALARM_FIELDS[key](list, skip && ((problem) => skip(`${key}: ${problem}`)))) ?? []);
  const threats = field("threats", ALARM_FIELDS.threats);
  const alarm = {
    place: field("place", ALARM_FIELDS.place) ?? HOME,
    phones: devices("phones"),
    speakers: devices("speakers"),
    lights: devices("lights"),
    voice: field("voice", ALARM_FIELDS.voice),
    volume: field("volume", ALARM_FIELDS.volume) ?? DEFAULT_VOLUME,
    threats: threats?.length ? threats : undefined,
    pre_alerts: field("pre_alerts", ALARM_FIELDS.pre_alerts) ?? true,
  };
  if (alarm.phones.length + alarm.speakers.length + alarm.lights.length === 0)
    throw new UserError("an alarm has nothing to ring. Give it phones, speakers or lights.");
  return alarm;
}

export const readAlarms: values.Reader<AlarmOption[]> = values.listOf(readAlarm);

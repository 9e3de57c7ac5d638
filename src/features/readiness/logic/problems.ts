import type { Entry } from "../../../areas/coverage.ts";
import { translated } from "../../../base/i18n.ts";
import { joinTranslated, type Translated } from "../../../base/language.ts";
import { bullets, type Note } from "../../../base/note.ts";
import { HOME } from "../../../engine/place.ts";
import { describeUnmatched } from "../../../status/texts/area-notes.ts";
import { likelyCause } from "../../../status/texts/causes.ts";
import type { DeviceFault, DeviceKind } from "../../alarms/contract.ts";
import type { Device } from "../../alarms/index.ts";
import type { LostEntity } from "../../places/index.ts";
import type { Problem } from "../contract.ts";

export const NO_AREA: Problem = {
  check: "areas",
  text: translated("ready.no_area.text"),
  remedy: translated("ready.no_area.remedy"),
};

export const noPosition = (place: string): Problem => ({
  check: "areas",
  text: translated("ready.no_position.text", { place }),
  remedy: translated("ready.no_position.remedy"),
});

export const unmatchedArea = (entry: Entry): Problem => ({
  check: "areas",
  text: describeUnmatched(entry),
  remedy: translated("ready.unmatched_area.remedy"),
});

export const blind = (cause: string): Problem => ({
  check: "feed",
  text: translated("ready.blind.text"),
  remedy: joinTranslated([likelyCause(cause), translated("note.rely_on_sirens")]),
});

export const CORE_DOWN: Problem = {
  check: "core",
  text: translated("ready.core_down.text"),
  remedy: translated("ready.core_down.remedy"),
};

export const NO_CORE: Problem = {
  check: "core",
  text: translated("ready.no_core.text"),
  remedy: translated("ready.no_core.remedy"),
};

export const badOption = (text: Translated): Problem => ({
  check: "options",
  text,
  remedy: translated("ready.bad_option.remedy"),
});

export const lostEntity = ({ place, entity, cause }: LostEntity): Problem => ({
  check: "areas",
  text: translated(`ready.lost_entity.${cause}`, { place, entity }),
  remedy: translated("ready.lost_entity.remedy"),
});

export const CANNOT_SAVE: Problem = {
  check: "storage",
  text: translated("ready.cannot_save.text"),
  remedy: translated("ready.cannot_save.remedy"),
};

export const CLIPS_NOT_SERVED: Problem = {
  check: "devices",
  text: translated("ready.clips_not_served.text"),
  remedy: translated("ready.clips_not_served.remedy"),
};

/** Core's words go in the remedy: they differ from try to try, and a problem is known by its text. */
export function failedCall({ id, kind }: Device, name: string, error: string | undefined): Problem {
  const cause = kind === "phone" ? "phone_failed" : "failed";
  const why = error !== undefined && translated("ready.core_said", { error });
  return {
    check: "devices",
    text: translated(`ready.device.${cause}.text`, { name }),
    remedy: joinTranslated([translated(`ready.device.${cause}.remedy`), why]),
    testDevice: id,
  };
}

export const silentPhone = (id: string, name: string): Problem => ({
  check: "devices",
  text: translated("ready.device.silent.text", { name }),
  remedy: translated("ready.device.silent.remedy"),
  testDevice: id,
});

/** `automation` is the name of the one that the device was chosen in, if it was not in the settings. */
export function deviceFault(kind: DeviceKind, fault: DeviceFault, name: string, automation?: string): Problem {
  const cause = kind === "phone" && fault === "missing" ? "missing_phone" : fault;
  const where = automation !== undefined && translated("ready.chosen_in", { automation });
  return {
    check: "devices",
    text: translated(`ready.device.${cause}.text`, { name }),
    remedy: joinTranslated([translated(`ready.device.${cause}.remedy`), where]),
  };
}

export const samePhoneName = (name: string, action: string): Problem => ({
  check: "devices",
  text: translated("ready.same_phone_name.text", { name, action }),
  remedy: translated("ready.same_phone_name.remedy"),
});

/** With no `automation`, it is an entry of the option `alarms`. */
export const unknownPlace = (place: string, known: readonly string[], automation?: string): Problem => ({
  check: "alarms",
  text:
    automation === undefined
      ? translated("ready.unknown_place.alarm", { place })
      : translated("ready.unknown_place.automation", { place, automation }),
  remedy: translated("ready.unknown_place.remedy", { names: known.join(", ") }),
});

export const formerName = (automation: string, former: string, base: string): Problem => ({
  check: "alarms",
  text: translated("ready.former_name.text", { automation, former }),
  remedy: translated("ready.former_name.remedy", { base, former }),
});

export const noAlarm = (place: string): Problem => ({
  check: "alarms",
  text: place === HOME ? translated("ready.no_alarm.home") : translated("ready.no_alarm.place", { place }),
  remedy: translated("ready.no_alarm.remedy"),
});

export const noRocketAlarm = (place: string): Problem => ({
  check: "alarms",
  text: place === HOME ? translated("ready.no_rockets.home") : translated("ready.no_rockets.place", { place }),
  remedy: translated("ready.no_rockets.remedy"),
});

/** The other checks have notifications of their own. */
export function notReadyNote(problems: readonly Problem[]): Note | undefined {
  const own = problems.filter(({ check }) => ["storage", "devices", "alarms"].includes(check));
  if (own.length === 0) return undefined;
  return {
    title: translated("ready.note_title"),
    message: bullets(own.map(({ text, remedy }) => joinTranslated([text, remedy]))),
  };
}

import { TEST_MARK } from "../../../alerts/categories.ts";
import { SIREN_INSTRUCTIONS } from "../../../alerts/instructions.ts";
import { HOUR } from "../../../base/time.ts";
import { HOME } from "../../../engine/place.ts";
import { statusOf } from "../../../engine/place-status.ts";
import { eventAbout } from "../../../status/city-events.ts";
import type { CityEvent } from "../../../status/contract.ts";
import { placeNamed, type Snapshot } from "../../../status/snapshot.ts";
import { PHRASES } from "../../../status/texts/phrases/index.ts";
import { type Cue, inForceFor } from "./cues.ts";
import { ALARM_WORDS, type AlarmWords } from "./words.ts";

export interface RingTexts {
  title: string;
  message: string;
  /** For a siren's repeats. By then "within 15 seconds" would be wrong, so it has no countdown. */
  repeated?: string;
  /** The Command's own words for a notice. They are shown, not spoken. */
  details?: string;
  /** The label of a siren's button. */
  button?: string;
}

/** A test that timed out or was dismissed. Its sentence would speak of an alert that never was. */
export const isEndOfTest = ({ is_test, type }: CityEvent): boolean =>
  is_test && (type === "expired" || type === "cleared");

/** People may come out. An all-clear with no instruction follows a "stay near" that nobody lifted. */
export const isAllClear = ({ reason, instruction }: CityEvent): boolean =>
  reason === "all_clear" && instruction !== null;

function titleKey(kind: Cue["kind"], event: CityEvent): keyof AlarmWords["titles"] {
  const { instruction, reason } = event;
  if (kind === "notice" || (kind === "end" && reason === null)) return "notice";
  if (instruction === "stay_near") return "stay_near";
  if (kind === "stay") return "stay";
  if (kind === "pre_alert") return instruction === null ? "urgent" : "pre_alert";
  if (isAllClear(event)) return "all_clear";
  return reason === "cleared" ? "cleared" : "lapse";
}

function withoutCountdown(snapshot: Snapshot, event: CityEvent): string {
  const place = placeNamed(snapshot, event.place);
  if (!place) return event.message;
  const named = new Set(event.cities);
  const own = inForceFor(snapshot, event).filter(({ part }) => part.areas.some(({ name }) => named.has(name)));
  const [later] = eventAbout(
    { ...snapshot, now: snapshot.now + HOUR },
    place,
    statusOf(snapshot.shown, place),
    own,
    "alert",
  );
  return later?.message ?? event.message;
}

function commandsWords({ title, description, message }: CityEvent): string {
  return [title.replace(TEST_MARK, ""), description].filter((words) => words && !message.includes(words)).join("\n");
}

/** Everything that devices show and say for an event, in the option `language`. Another place is named first. */
export function textsOf(snapshot: Snapshot, kind: Cue["kind"], event: CityEvent): RingTexts {
  const { language } = snapshot.display;
  const phrases = PHRASES[language];
  const words = ALARM_WORDS[language];
  const placed = (text: string): string => (event.place === HOME ? text : `${event.place}: ${text}`);
  const titled = (text: string): string => placed(event.is_test ? `${phrases.test}: ${text}` : text);
  if (isEndOfTest(event)) return { title: placed(phrases.test), message: words.testOver };
  const message = placed(event.message);
  if (kind !== "siren") {
    // The Command writes in Hebrew. In other languages the sentence carries its words only if we cannot translate them.
    const details = event.type === "notice" && language === "he" ? commandsWords(event) : undefined;
    return { title: titled(words.titles[titleKey(kind, event)]), message, details };
  }
  const threat = event.threat ?? "other";
  const instruction = Object.values(SIREN_INSTRUCTIONS).find((one) => one === event.instruction);
  return {
    title: titled(phrases.threats[threat]),
    message,
    repeated: placed(withoutCountdown(snapshot, event)),
    // An order to evacuate has no instruction, and "I'm in the shelter" would be the wrong answer.
    button: words.buttons[event.instruction === null ? "go_outside" : (instruction ?? SIREN_INSTRUCTIONS[threat])],
  };
}

import { FRESH_FOR } from "../../alerts/message.ts";
import { cleanLine, cutChars } from "../../base/text.ts";
import { isoTime } from "../../base/time.ts";
import { statusOf } from "../../engine/place-status.ts";
import { placeNamed, type Snapshot } from "../../status/snapshot.ts";
import type { Answer } from "./contract.ts";
import type { Cue } from "./logic/cues.ts";
import type { Press } from "./logic/pushes.ts";
import type { AlarmMemory } from "./saved.ts";

type Entry = AlarmMemory["answers"][number];

function isUnderAlert(snapshot: Snapshot, { place: name, isTest }: Press): boolean {
  const place = placeNamed(snapshot, name);
  return place !== undefined && isTest === snapshot.isTest && statusOf(snapshot.shown, place).level === "alert";
}

/** Who has pressed "I'm in the shelter", for as long as the alert stands. */
export class Answers {
  constructor(
    private readonly memory: Pick<AlarmMemory, "answers">,
    private readonly onChange: () => void,
  ) {}

  list(offset: number): Answer[] {
    return this.memory.answers.map(({ place, name, at, isTest }) => ({
      place,
      name,
      at: isoTime(at + offset),
      is_test: isTest,
    }));
  }

  /** `person` is empty if the phone's user is no person's. Gives the name, unless the press is too late or a repeat. */
  add(snapshot: Snapshot, press: Press, person: string, phoneName: string): string | undefined {
    const others = this.memory.answers.filter(({ place }) => place === press.place);
    const isKnown = (name: string): boolean => others.some((other) => other.name === name);
    const isRepeat = others.some(({ phone, name }) => phone === press.phone && [person, phoneName].includes(name));
    if (isRepeat || !isUnderAlert(snapshot, press)) return undefined;
    // A family may share one login. Then only the phones tell its people apart.
    const name = cutChars(cleanLine(person && !isKnown(person) ? person : phoneName), 60);
    this.memory.answers.push({ ...press, name, at: snapshot.now });
    this.onChange();
    return name;
  }

  /** A new siren asks again, unless it comes on the heels of the answer, as in the next quarter of a city. */
  hear({ kind, event, heardAt }: Cue): void {
    if (kind === "siren") this.keep(({ place, at }) => place !== event.place || heardAt - at < FRESH_FOR);
  }

  tidy(snapshot: Snapshot): void {
    this.keep((entry) => isUnderAlert(snapshot, entry));
  }

  private keep(test: (entry: Entry) => boolean): void {
    if (this.memory.answers.every(test)) return;
    this.memory.answers = this.memory.answers.filter(test);
    this.onChange();
  }
}

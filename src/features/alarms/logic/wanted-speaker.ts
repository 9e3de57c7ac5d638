import { SECOND } from "../../../base/time.ts";
import { mustStayInsideHome } from "../../../engine/instruction.ts";
import { HOME } from "../../../engine/place.ts";
import { clipOf } from "./clip-words.ts";
import { wakes } from "./events.ts";
import { headingOf, marked, sentenceOf } from "./phone-words.ts";
import { currentRings, isAllClear, isRinging, type Ring } from "./rings.ts";
import { purposeOf, type WantedSound } from "./wanted-state.ts";
import { statusAt, type World } from "./world.ts";

/** A ring of a few rounds is given up if its speaker stops answering for longer than they could take. */
const LONGEST_ROUND = 30 * SECOND;

function roundsOf({ row, event, alarm }: Ring): number {
  if (event.is_test) return 1;
  // The speaker blueprint's `times` counts the rounds of a siren, for any place.
  const times = row.ring === "siren" ? alarm.times : undefined;
  return times ?? row.speaker?.rounds ?? Number.POSITIVE_INFINITY;
}

/** For words that are not known ahead. */
function sentenceFor({ snapshot }: World, ring: Ring): string {
  const { language } = snapshot.display;
  const { event } = ring;
  if (event.place === HOME) return event.message;
  // "You may come out" for my parents must not be heard in my own shelter.
  const words = isAllClear(event) ? `${headingOf(language, ring)}.` : sentenceOf(language, event);
  return marked(language, event.is_test, `${event.place}: ${words}`);
}

function soundOf(world: World, ring: Ring): WantedSound["sound"] | undefined {
  const { snapshot } = world;
  const { heard, event, row, alarm } = ring;
  const { voice } = alarm;
  const tone = row.speaker?.tone;
  if (!tone) return voice && world.speechOptions(voice) ? { sentence: sentenceFor(world, ring), voice } : undefined;
  const { place, instruction, is_test: isTest } = event;
  const status = statusAt(snapshot, place);
  const staysInside = status !== undefined && mustStayInsideHome(status, instruction);
  const ended = status?.ending?.concern;
  const threat = heard.kind === "end" && ended !== "pre_alert" ? (ended ?? event.threat) : event.threat;
  return clipOf(snapshot.display.language, voice, {
    kind: heard.kind,
    tone,
    place,
    threat,
    instruction,
    staysInside,
    isTest,
  });
}

const urgencyOf = ({ row }: Ring): number => row.speaker?.urgency ?? 0;

/** Each ring that wakes is heard once before any is repeated, and the rest wait for them all. */
function inOrderOfPlaying(a: Ring, b: Ring): number {
  const turn = (ring: Ring): number => {
    if (urgencyOf(ring) === 0) return 2;
    return ring.progress || ring.heard.kind !== "siren" ? 1 : 0;
  };
  return turn(a) - turn(b) || urgencyOf(b) - urgencyOf(a);
}

export function wantedOfSpeaker(world: World, all: readonly Ring[]): WantedSound | undefined {
  const { now } = world.snapshot;
  const rings = currentRings(all);
  // Another place that holds home's own areas has nothing to add.
  const isEcho = ({ heard }: Ring): boolean =>
    heard.event.place !== HOME &&
    rings.some(
      ({ heard: other }) =>
        other.event.place === HOME && other.heardAt === heard.heardAt && other.event.message === heard.event.message,
    );
  // No soft tone, and no old notice, may follow a siren.
  const isOvertaken = ({ heard }: Ring): boolean =>
    !wakes(heard) && rings.some((later) => urgencyOf(later) > 0 && later.heard.heardAt > heard.heardAt);
  const due = rings
    .filter(
      (ring) => isRinging(ring, roundsOf(ring), now) && !isEcho(ring) && !isOvertaken(ring) && soundOf(world, ring),
    )
    .sort(inOrderOfPlaying);
  const [best] = due;
  const playing = due.find(({ progress }) => progress && now < progress.nextAt);
  const interrupts = best && playing && !best.progress && urgencyOf(best) > urgencyOf(playing);
  const ring = interrupts ? best : (playing ?? best);
  const sound = ring && soundOf(world, ring);
  if (!ring || !sound) return undefined;
  const rounds = roundsOf(ring);
  const share = ring.row.speaker?.volume;
  return {
    type: "sound",
    purpose: purposeOf(world, ring),
    ring,
    sound,
    volume: share && ring.alarm.volume > 0 ? (share * ring.alarm.volume) / 100 : undefined,
    rounds,
    lasts: Number.isFinite(rounds) ? rounds * LONGEST_ROUND : ring.alarm.ringSeconds * SECOND,
  };
}

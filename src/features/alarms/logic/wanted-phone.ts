import { groupBy, unique } from "../../../base/collections.ts";
import { t } from "../../../base/i18n.ts";
import { DAY, MINUTE, SECOND } from "../../../base/time.ts";
import { HOME } from "../../../engine/place.ts";
import { shelterBy } from "../../../status/shelter-time.ts";
import { isEndOfTest, wakes } from "./events.ts";
import { buttonOf, marked, withSirensTime, wordsFor } from "./phone-words.ts";
import { PRESENCES, type Presence, presencesOf } from "./presence.ts";
import { markSounded } from "./progress.ts";
import { actionName, isCritical, type Notification, tagOf } from "./pushes.ts";
import { currentRings, isRinging, type Ring } from "./rings.ts";
import { answersFor, feedNewsFor, mapFor } from "./side-pushes.ts";
import type { PushSound } from "./table.ts";
import type { Target } from "./targets.ts";
import { purposeOf, type WantedPush, type WantedState } from "./wanted-state.ts";
import { isKeptIn, statusAt, timeOfDay, type World } from "./world.ts";

const REPEAT_EVERY = 15 * SECOND;
/** The relay allows a phone 500 pushes a day. The rest are kept for each ring's first. */
const REPEATS_UP_TO = 300;
/** What had to wait for a siren's ring to end may be told for this long after. */
const HELD_NEWS_KEEPS_FOR = MINUTE;
/** A push holds 4 KB. */
const MOST_PLACES = 6;

/** A ring, with where the phone stands to its place. */
interface PhoneRing extends Ring {
  presence: Presence;
  /** It repeats until it is answered, and nothing else may reach the phone meanwhile. */
  isOwnSiren: boolean;
  /** A siren that found the phone unreachable while it was fresh. */
  isLate: boolean;
}

interface Phone {
  world: World;
  id: string;
  /** Of the places where it is, or may be: none has anything standing, not even a pre-alert. */
  mayComeOut: boolean;
  /** One of them is under alert. */
  isUnderAlert: boolean;
}

/** The relay's day ends at midnight UTC. */
export const relayDay = (timeOfDay: number): number => Math.floor(timeOfDay / DAY);

/** A notify entity, or an Echo's action. It has no button to stop its repeats, and says aloud whatever it is sent. */
const takesOnlyWords = ({ household }: World, id: string): boolean =>
  !household.notifyActions.has(id) || id.startsWith("notify.alexa_media");

function roundsOf({ world, id }: Phone, { event }: Ring): number {
  const { day, counts } = world.state.pushes;
  const isSpent = day === relayDay(timeOfDay(world.snapshot)) && (counts[id] ?? 0) >= REPEATS_UP_TO;
  return event.is_test || isSpent || takesOnlyWords(world, id) ? 1 : Number.POSITIVE_INFINITY;
}

function withPresence(now: number, ring: Ring, presence: Presence): PhoneRing {
  const { heard } = ring;
  const isNear = presence !== "away";
  // It had only the news, and now it needs the order.
  const needsOrder = isNear && ring.progress?.wasAway && now >= ring.progress.nextAt && now < heard.until;
  const progress = needsOrder ? undefined : ring.progress;
  const isLate = heard.kind === "siren" && !progress && now >= heard.until;
  return { ...ring, progress, presence, isLate, isOwnSiren: heard.kind === "siren" && isNear && !isLate };
}

function soundOf(phone: Phone, { row, heard, alarm, presence, isQuiet, isLate }: PhoneRing): PushSound {
  if (isQuiet) return "silent";
  if (presence !== "away") return isLate ? "awaited" : row.phone.sound;
  if (phone.isUnderAlert && !heard.event.is_test) return "silent";
  const isLoud = wakes(heard) && isCritical(row.phone.sound) && !alarm.quietWhenAway && !isLate;
  return isLoud ? "other_place" : "ordinary";
}

function countdownOf({ snapshot }: World, { event, isOwnSiren }: PhoneRing): number | undefined {
  const status = statusAt(snapshot, event.place);
  const deadline = isOwnSiren && event.instruction === "shelter" && status ? shelterBy(snapshot, status) : null;
  return deadline !== null && deadline > snapshot.now ? deadline + snapshot.offset : undefined;
}

/** The phone's own place is first, and home before any other of its row. */
function inOrderOfTelling(a: PhoneRing, b: PhoneRing): number {
  const row = PRESENCES.indexOf(a.presence) - PRESENCES.indexOf(b.presence);
  return row || Number(b.event.place === HOME) - Number(a.event.place === HOME);
}

const LOUDEST_FIRST: readonly PushSound[] = [
  "siren",
  "hushed",
  "pre_alert",
  "other_place",
  "soft",
  "awaited",
  "ordinary",
];

function notificationOf(phone: Phone, rings: readonly [PhoneRing, ...PhoneRing[]]): Notification {
  const { snapshot } = phone.world;
  const { base, language } = snapshot.display;
  const [first] = rings;
  const { place, is_test: isTest } = first.event;
  // Two places that hold the same areas have the same sentence.
  const distinct = [...groupBy(rings, ({ event }) => event.message).values()].flatMap((same) => same.slice(0, 1));
  const lines = distinct.slice(0, MOST_PLACES).map((ring) => {
    const words = wordsFor(snapshot, ring, ring.presence, phone.mayComeOut);
    return ring.isLate ? { ...words, sentence: withSirensTime(snapshot, ring, words.sentence) } : words;
  });
  const more = distinct.slice(MOST_PLACES).map(({ event }) => event.place);
  const { title = "", sentence = "" } = lines[0] ?? {};
  const message = [...lines.flatMap((line) => [line.sentence, ...line.details]), more.join(", ")].join("\n").trim();
  const sounds = rings.map((ring) => soundOf(phone, ring));
  const isOver = isEndOfTest(first.event);
  const hasButton = first.isOwnSiren || (isTest && wakes(first.heard));
  return {
    title: isOver ? t(language, "status.test") : marked(language, isTest, title),
    message: marked(language, isTest && !isOver, message),
    spoken: marked(language, isTest, sentence),
    sound: LOUDEST_FIRST.find((sound) => sounds.includes(sound)) ?? "silent",
    tag: tagOf(base, place) + (first.row.ring === "notice" ? "_notice" : ""),
    button: hasButton
      ? { action: actionName(base, { place, phone: phone.id, isTest }), title: buttonOf(language, first.event) }
      : undefined,
    shelterBy: countdownOf(phone.world, first),
  };
}

/** One notification for the ring that is due and those that go with it. */
function pushFor(phone: Phone, due: PhoneRing, others: readonly PhoneRing[]): WantedPush {
  const rings: [PhoneRing, ...PhoneRing[]] = [due, ...others.filter((other) => other !== due)];
  const notification = notificationOf(phone, rings.sort(inOrderOfTelling));
  const markSent = (world: World): void => {
    const { now } = world.snapshot;
    for (const ring of rings) {
      if (!ring.progress && ring.heard.progress[phone.id]?.wasAway) delete ring.heard.progress[phone.id];
      const isAway = ring.presence === "away";
      const sounds = ring.isOwnSiren || (isAway && notification.sound === "other_place");
      const lasts = ring.heard.kind === "siren" && !ring.isLate ? ring.alarm.ringSeconds * SECOND : 0;
      const progress = markSounded(world, ring, lasts, now + (sounds ? Math.min(REPEAT_EVERY, lasts) : 0));
      progress.wasAway = isAway && wakes(ring.heard) && (progress.wasAway ?? true);
    }
  };
  const isUrgent = due.isOwnSiren && !due.progress;
  return { type: "push", call: "notification", purpose: purposeOf(phone.world, due), notification, isUrgent, markSent };
}

/** A phone gets one push at a time: its own siren's if one rings, and otherwise whatever it has yet to be told. */
export function wantedOfPhone(world: World, id: string, targets: readonly Target[], all: readonly Ring[]): WantedState {
  const { snapshot, state } = world;
  const { now } = snapshot;
  const presences = all.length > 0 ? presencesOf(world, id, targets) : new Map<string, Presence>();
  const near = [...presences].flatMap(([place, presence]) => (presence === "away" ? [] : place));
  const mayComeOut = !near.some((place) => isKeptIn(snapshot, place));
  const phone = {
    world,
    id,
    mayComeOut,
    isUnderAlert: near.some((place) => statusAt(snapshot, place)?.level === "alert"),
  };
  const rings = currentRings(all).map((ring) => withPresence(now, ring, presences.get(ring.event.place) ?? "away"));
  const ringing = rings.filter((ring) => ring.isOwnSiren && isRinging(ring, roundsOf(phone, ring), now));

  const lastRingEnd = Math.max(
    0,
    ...state.events.map(({ kind, progress }) => (kind === "siren" && progress[id]?.endsAt) || 0),
  );
  const wasHeld = ({ heard }: Ring): boolean => heard.heardAt <= lastRingEnd && now < lastRingEnd + HELD_NEWS_KEEPS_FOR;
  const untold = rings.filter((ring) => !ring.progress && (ring.isLate || now < ring.heard.until || wasHeld(ring)));
  const inSameMessage = ({ heard }: Ring): PhoneRing[] =>
    untold.filter((other) => other.heard.heardAt === heard.heardAt && wakes(other.heard) === wakes(heard));

  const siren =
    ringing.find(({ progress }) => !progress) ?? ringing.find(({ progress }) => progress && now >= progress.nextAt);
  if (siren) return pushFor(phone, siren, unique([...ringing, ...inSameMessage(siren)]));
  if (ringing.length > 0) return { type: "as_left", isRinging: true };
  const canBeSilent = !takesOnlyWords(world, id);
  const tellable = untold.filter((ring) => canBeSilent || soundOf(phone, ring) !== "silent");
  const next = tellable.find(({ heard }) => wakes(heard)) ?? tellable[0];
  if (next) return pushFor(phone, next, inSameMessage(next));
  const silent = canBeSilent ? (answersFor(world, id) ?? mapFor(world, rings)) : undefined;
  return silent ?? feedNewsFor(world, id) ?? { type: "as_left" };
}

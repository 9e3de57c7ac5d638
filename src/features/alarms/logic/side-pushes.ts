/** What a phone is sent once it has no ring left: the map, who has answered, and news of a blind feed. */

import { unique } from "../../../base/collections.ts";
import { t } from "../../../base/i18n.ts";
import { HOUR, SECOND } from "../../../base/time.ts";
import { HOME } from "../../../engine/place.ts";
import { wakes } from "./events.ts";
import { headingOf, marked } from "./phone-words.ts";
import { tagOf } from "./pushes.ts";
import type { Ring } from "./rings.ts";
import { type Purpose, purposeOf, type WantedPush } from "./wanted-state.ts";
import type { World } from "./world.ts";

/** The picture is drawn after the alert has left. */
const MAP_AFTER = 3 * SECOND;

export function mapFor(world: World, rings: readonly Ring[]): WantedPush | undefined {
  const { now, display } = world.snapshot;
  const isDue = ({ alarm, heard, progress }: Ring): boolean =>
    alarm.withMap &&
    wakes(heard) &&
    progress !== undefined &&
    progress.rounds > 0 &&
    !progress.hasMap &&
    now >= progress.startedAt + MAP_AFTER;
  const ring = rings.findLast(isDue);
  const image = ring && world.mapUrl();
  if (!ring || !image) return undefined;
  const message = marked(display.language, ring.event.is_test, headingOf(display.language, ring));
  const tag = `${tagOf(display.base, ring.event.place)}_map`;
  return {
    type: "push",
    call: "map",
    purpose: purposeOf(world, ring),
    notification: { message, image, tag, sound: "silent" },
    markSent() {
      for (const { progress } of rings) if (progress) progress.hasMap = true;
    },
  };
}

/** One silent notification for each place, kept up to date. */
export function answersFor(world: World, id: string): WantedPush | undefined {
  const { state, snapshot } = world;
  const { base, language } = snapshot.display;
  const hasRung = (place: string): boolean =>
    state.needsAllClear.some((need) => need.device === id && need.place === place && need.lapsedAt === undefined);
  const fresh = state.answers.find(({ place, phone, told }) => phone !== id && !told.includes(id) && hasRung(place));
  if (!fresh) return undefined;
  const { place, isTest } = fresh;
  const answers = state.answers.filter((answer) => answer.place === place);
  const names = unique(answers.map(({ name }) => name));
  const heading = t(language, "alarm.answers.title");
  const title = marked(language, isTest, place === HOME ? heading : `${place}: ${heading}`);
  const message = t(language, "alarm.answers.message", { names: names.join(", "), count: names.length });
  return {
    type: "push",
    call: "notification",
    purpose: { kind: "notice", place, isTest, at: fresh.at + snapshot.offset },
    notification: { title, message, tag: `${tagOf(base, place)}_answers`, sound: "silent" },
    markSent() {
      for (const answer of answers) answer.told = unique([...answer.told, id]);
    },
  };
}

export function feedNewsFor(world: World, id: string): WantedPush | undefined {
  const { state, snapshot, warnedOfBlindness } = world;
  const { news: feed, since: at = 0 } = world.feed ?? {};
  const { base, language } = snapshot.display;
  const wasTold = state.toldBlind.includes(id);
  if (!feed || (feed === "blind" ? wasTold || warnedOfBlindness.includes(id) : !wasTold)) return undefined;
  const purpose: Purpose = { kind: feed, place: HOME, isTest: false, at };
  const words =
    feed === "blind"
      ? ({
          title: t(language, "note.silence.title"),
          message: t(language, "note.silence.blind"),
          sound: "awaited",
        } as const)
      : ({
          title: t(language, "note.silence.back_title"),
          message: t(language, "note.silence.back"),
          sound: "ordinary",
        } as const);
  const markSent = (): void => {
    const others = state.toldBlind.filter((other) => other !== id);
    state.toldBlind = feed === "blind" ? [...others, id] : others;
  };
  return {
    type: "push",
    call: "notification",
    purpose,
    notification: { ...words, tag: `${base}_feed`, ttl: HOUR },
    markSent,
  };
}

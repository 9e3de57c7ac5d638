import { ALL_CLEAR_TITLE, CATEGORIES, PRE_ALERT_TITLE, TEST_MARK } from "../alerts/categories.ts";
import { knownMeaning, liveNumberOf } from "../alerts/classify.ts";
import { FRESH_FOR, idFromTime } from "../alerts/message.ts";
import { hasOwnEnding, type Threat } from "../alerts/threats.ts";
import type { AreaRef } from "../areas/area.ts";
import type { Catalog } from "../areas/catalog.ts";
import { SECOND } from "../base/time.ts";
import type { TimedMessage } from "./issued.ts";
import { follows, type Place } from "./place.ts";
import { EMPTY_STATE, type State, type Timings } from "./state.ts";
import { type Step, step } from "./step.ts";

export const TEST_PHASES = ["pre_alert", "alert", "all_clear"] as const;
export type TestPhase = (typeof TEST_PHASES)[number];

/** Where a test or the demo plays for someone with no areas. */
export const FALLBACK_AREA = "תל אביב - מרכז העיר";
/** Between the phases of a sequence. */
export const SEQUENCE_STEP = 10 * SECOND;

/** A test. It runs the same rules on a state of its own, so nothing of it can reach the real one. */
export interface TestRun {
  state: State;
  phase: TestPhase;
  endsAt: number;
}

export interface TestRequest {
  phase: TestPhase;
  place: Place;
  catalog: Catalog;
  now: number;
  /** What to add to `now` for the time of day. */
  offset: number;
}

function testAreas({ coverage }: Place, catalog: Catalog): AreaRef[] {
  const names = coverage.watched.map(({ name }) => name);
  return (names.length > 0 ? names : [FALLBACK_AREA]).map((name) => catalog.ref(name));
}

function testMessage({ phase, place, catalog, now, offset }: TestRequest): TimedMessage {
  const threat: Threat = follows(place, "rockets") ? "rockets" : (place.threats?.[0] ?? "rockets");
  const meaning = {
    pre_alert: knownMeaning("warning"),
    alert: knownMeaning("siren", threat),
    all_clear: knownMeaning("end", hasOwnEnding(threat) ? threat : null),
  }[phase];
  const title = { pre_alert: PRE_ALERT_TITLE, alert: CATEGORIES[threat].title, all_clear: ALL_CLEAR_TITLE }[phase];
  // We know the order of a test's messages, even within one millisecond.
  const issued = phase === "all_clear" ? now + 1 : now;
  return {
    ...meaning,
    source: "test",
    id: idFromTime(now + offset),
    cat: liveNumberOf(meaning),
    title: TEST_MARK + title,
    desc: "זוהי בדיקה בלבד",
    minutes: 0,
    areas: testAreas(place, catalog),
    at: now,
    issued: { earliest: issued, latest: issued },
  };
}

/** A later phase carries a running test on. Any other starts afresh, so that its automations fire again. */
export function carriesOn(running: TestRun, phase: TestPhase): boolean {
  return TEST_PHASES.indexOf(phase) > TEST_PHASES.indexOf(running.phase);
}

/** An all-clear shows only where it ends something, so a lone one is given a siren that is too old to sound. */
function stateBefore(request: TestRequest, timings: Timings): State {
  if (request.phase !== "all_clear") return EMPTY_STATE;
  const messages = [testMessage({ ...request, phase: "alert", now: request.now - FRESH_FOR })];
  return step(EMPTY_STATE, { kind: "messages", messages }, request.now, { ...timings, alertExpiry: 2 * FRESH_FOR })
    .state;
}

export function playTest(running: TestRun | undefined, request: TestRequest, timings: Timings): [TestRun, Step] {
  const { phase, now } = request;
  const state = running?.state ?? stateBefore(request, timings);
  const next = step(state, { kind: "messages", messages: [testMessage(request)] }, now, timings);
  return [{ state: next.state, phase, endsAt: now + timings.timer }, next];
}

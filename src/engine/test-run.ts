import { ALL_CLEAR_TITLE, CATEGORIES, PRE_ALERT_TITLE, TEST_MARK } from "../alerts/categories.ts";
import { liveNumberOf } from "../alerts/classify.ts";
import { FRESH_FOR, idFromTime, type Message } from "../alerts/message.ts";
import type { Threat } from "../alerts/threats.ts";
import type { AreaRef } from "../areas/area.ts";
import { EMPTY_STATE, type Rules, type State } from "./state.ts";
import { type Step, step } from "./step.ts";

export const TEST_PHASES = ["pre_alert", "alert", "all_clear"] as const;
export type TestPhase = (typeof TEST_PHASES)[number];

/** A test. It runs the same rules on a state of its own, so nothing of it can reach the real one. */
export interface TestRun {
  state: State;
  phase: TestPhase;
  endsAt: number;
}

export function testMessage(phase: TestPhase, threat: Threat, areas: readonly AreaRef[], wallTime: number): Message {
  const meaning = {
    type: phase,
    threat: phase === "alert" ? threat : phase === "all_clear" && threat === "infiltration" ? threat : null,
  };
  const title = { pre_alert: PRE_ALERT_TITLE, alert: CATEGORIES[threat].title, all_clear: ALL_CLEAR_TITLE }[phase];
  return {
    ...meaning,
    source: "test",
    id: idFromTime(wallTime),
    cat: liveNumberOf(meaning),
    title: TEST_MARK + title,
    desc: "זוהי בדיקה בלבד",
    minutes: 0,
    areas,
  };
}

/** A later phase carries a running test on. Any other starts afresh, so that its automations fire again. */
export function carriesOn(running: TestRun, phase: TestPhase): boolean {
  return TEST_PHASES.indexOf(phase) > TEST_PHASES.indexOf(running.phase);
}

export function rehearse(
  running: TestRun | undefined,
  phase: TestPhase,
  message: Message,
  now: number,
  rules: Rules,
): [TestRun, Step] {
  let state = running?.state ?? EMPTY_STATE;
  if (!running && phase === "all_clear") {
    // An all-clear shows only where it ends something, so a lone one gets a siren that is too old to sound.
    const siren = { ...testMessage("alert", message.threat ?? "rockets", message.areas, 0), at: now - FRESH_FOR };
    state = step(state, { kind: "messages", messages: [siren] }, now, { ...rules, alertExpiry: 2 * FRESH_FOR }).state;
  }
  const next = step(state, { kind: "messages", messages: [message] }, now, rules);
  return [{ state: next.state, phase, endsAt: now + rules.timer }, next];
}

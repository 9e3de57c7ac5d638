/** A test of devices alone: no sensor changes, and no event is fired. */

import * as z from "zod/mini";
import { unique } from "../../base/collections.ts";
import { type Route, readJson, refuse, sendJson } from "../../base/http-server.ts";
import { t } from "../../base/i18n.ts";
import { isoTime } from "../../base/time.ts";
import { placeOf } from "../../engine/place.ts";
import { isAnyRaised } from "../../engine/place-status.ts";
import { timingsOf } from "../../options/types.ts";
import { noSuchPlace, REAL_ALERT } from "../../status/command.ts";
import type { CommandResult } from "../../status/contract.ts";
import { refuseCommand } from "../../status/refusal.ts";
import type { FeatureContext } from "../feature.ts";
import type { TestAlarmsRequest } from "./contract.ts";
import type { Alarm } from "./logic/alarm.ts";
import { deviceTestEvents, withOnly } from "./logic/device-test.ts";
import { devicesOf, type Household } from "./logic/household.ts";
import type { AlarmState } from "./logic/state.ts";
import { timeOfDay } from "./logic/world.ts";
import type { Reporter } from "./reporter.ts";

/** Adds the test's events to the state, in place of any earlier test of the same alarms. */
export function startDeviceTest(
  context: FeatureContext,
  state: AlarmState,
  reporter: Reporter,
  household: Household,
  alarms: readonly Alarm[],
): CommandResult {
  const { log, options } = context;
  const snapshot = context.snapshot();
  const refusing = { log, language: options.language };
  const lost = alarms.find((alarm) => !placeOf(alarm, snapshot.places));
  if (lost) return refuseCommand(noSuchPlace(lost.place), refusing);
  if (isAnyRaised(snapshot.real, snapshot.places)) return refuseCommand(REAL_ALERT, refusing);
  const others = state.events.filter(({ testOf }) => !alarms.some(({ id }) => id === testOf?.id));
  if (!snapshot.isTest && !others.some(({ testOf }) => testOf)) reporter.outcomes.forgetTests();
  state.events = [...others, ...alarms.flatMap((alarm) => deviceTestEvents(snapshot, timingsOf(options), alarm))];
  state.answers = state.answers.filter(({ isTest }) => !isTest);
  const devices = alarms.flatMap((alarm) => devicesOf(alarm, household)).filter(({ kind }) => kind !== "voice");
  reporter.deviceTest = { at: isoTime(timeOfDay(snapshot)), devices: unique(devices.map(({ id }) => id)) };
  reporter.request();
  return { ok: true };
}

interface Testable {
  readonly all: readonly Alarm[];
  readonly household: Household | undefined;
  test(...alarms: Alarm[]): CommandResult;
}

function testDevices({ options, places }: FeatureContext, alarms: Testable, ids?: readonly string[]): CommandResult {
  const { household } = alarms;
  if (!household) return { ok: false, error: t(options.language, "alarm.test.no_home_assistant") };
  const placed = alarms.all.filter((alarm) => placeOf(alarm, places.all));
  const chosen = ids ? placed.flatMap((alarm) => withOnly(alarm, ids, household) ?? []) : placed;
  return chosen.length > 0
    ? alarms.test(...chosen)
    : { ok: false, error: t(options.language, "alarm.test.no_devices") };
}

const Request: z.ZodMiniType<TestAlarmsRequest> = z.strictObject({ devices: z.optional(z.array(z.string())) });

/** Tests every device of every place, or those that the request names. */
export function testRoute(context: FeatureContext, alarms: Testable): Route {
  return {
    path: "/api/test-alarms",
    methods: ["POST"],
    isPrivate: true,
    isAction: true,
    async handle(request, response) {
      const body = await readJson(request, response, 20_000);
      if (!body) return;
      const asked = Request.safeParse(body.json).data;
      if (!asked) return refuse(response, 400, 'Send {} to test every device, or {"devices": ["light.hall"]}.');
      const result = testDevices(context, alarms, asked.devices);
      sendJson(response, result.ok ? 200 : 409, result);
    },
  };
}

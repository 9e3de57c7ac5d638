import { HOME, type Place } from "../engine/place.ts";
import { statusOf } from "../engine/place-status.ts";
import { carriesOn, FALLBACK_AREA, playTest, SEQUENCE_STEP, TEST_PHASES, type TestPhase } from "../engine/test-run.ts";
import { placeOf } from "../views/alarms/alarm.ts";
import type { Command, CommandResult } from "../views/contract.ts";
import { COMMAND_TEXTS } from "../views/events/command.ts";
import type { Monitor } from "./monitor.ts";

/** Carries out "test" and "clear", whether they come from the page, an event, the switch or an MQTT button. */
export class Commands {
  /** The phases of a sequence that are still to come. */
  private sequence: { at: number; phase: TestPhase; place: Place }[] = [];

  constructor(private readonly monitor: Monitor) {}

  run(command: Command): CommandResult {
    return command.action === "clear" ? this.clear() : this.test(command);
  }

  tick(): void {
    const { testRun, deps } = this.monitor;
    const [next] = this.sequence;
    if (!testRun) this.sequence = [];
    else if (next && deps.clock.now() >= next.at) {
      this.sequence.shift();
      this.play(next.phase, next.place);
    } else if (!next && deps.clock.now() >= testRun.endsAt) this.monitor.endTestRun("expired");
  }

  private clear(): CommandResult {
    const { monitor } = this;
    const { clock, log } = monitor.deps;
    const { places, catalog } = monitor.scene;
    log.info(COMMAND_TEXTS.cleared);
    if (monitor.testRun) monitor.endTestRun("cleared");
    const parts = places.flatMap((place) => statusOf(monitor.state, place).parts);
    const areas = parts.flatMap((part) => part.areas.map(({ name }) => catalog.ref(name)));
    monitor.apply({ kind: "clear", areas }, clock.now());
    return { ok: true };
  }

  private test({ type, place: placeName = HOME }: Command & { action: "test" }): CommandResult {
    const { monitor } = this;
    const place = placeOf({ place: placeName }, monitor.scene.places);
    if (!place) return { ok: false, error: COMMAND_TEXTS.noSuchPlace };
    if (monitor.isActive()) return { ok: false, error: COMMAND_TEXTS.realAlert };
    const [first = "alert", ...later] = type === "sequence" ? TEST_PHASES : [type];
    const now = monitor.deps.clock.now();
    this.sequence = later.map((phase, index) => ({ at: now + (index + 1) * SEQUENCE_STEP, phase, place }));
    this.play(first, place);
    return { ok: true };
  }

  private play(phase: TestPhase, place: Place): void {
    const { monitor } = this;
    if (monitor.testRun && !carriesOn(monitor.testRun, phase)) monitor.endTestRun(undefined);
    const { catalog, now, offset } = monitor.scene;
    const names = place.coverage.watched.map(({ name }) => name);
    const areas = (names.length > 0 ? names : [FALLBACK_AREA]).map((name) => catalog.ref(name));
    monitor.play(...playTest(monitor.testRun, { phase, place, areas, now, offset }, monitor.deps.timings));
  }
}

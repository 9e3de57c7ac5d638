import type { AreaRef } from "../areas/area.ts";
import { SECOND } from "../base/time.ts";
import { HOME, heeds, type Place, statusOf } from "../engine/place.ts";
import { carriesOn, rehearse, TEST_PHASES, type TestPhase, testMessage } from "../engine/test-run.ts";
import type { Command, CommandResult } from "../views/contract.ts";
import type { Monitor } from "./monitor.ts";

/** Where a test or the demo plays for someone with no areas. */
export const FALLBACK_AREA = "תל אביב - מרכז העיר";
const SEQUENCE_STEP = 10 * SECOND;

/** Tests and "clear", from wherever they are asked for. */
export class Commands {
  private sequence: { at: number; phase: TestPhase; place: Place }[] = [];

  constructor(private readonly monitor: Monitor) {}

  run(command: Command): CommandResult {
    const { monitor } = this;
    const { clock, log } = monitor.deps;
    if (command.action === "clear") {
      log.info("My statuses were cleared by hand.");
      if (monitor.testRun) monitor.endTestRun("cleared");
      const grounds = monitor.scene.places.flatMap((place) => statusOf(monitor.state, place).grounds);
      const areas = grounds.flatMap((ground) => ground.areas.map(({ name }) => monitor.scene.catalog.ref(name)));
      monitor.apply({ kind: "clear", areas }, clock.now());
      return { ok: true };
    }
    const place = monitor.scene.places.find(({ name }) => name === (command.place ?? HOME));
    if (!place) return { ok: false, error: "The test was refused: there is no place of that name." };
    if (monitor.isActive()) return { ok: false, error: "The test was refused: a real alert is in progress." };
    const [first = "alert", ...later] = command.type === "sequence" ? TEST_PHASES : [command.type];
    this.sequence = later.map((phase, at) => ({ at: clock.now() + (at + 1) * SEQUENCE_STEP, phase, place }));
    this.play(first, place);
    return { ok: true };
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

  private play(phase: TestPhase, place: Place): void {
    const { monitor } = this;
    const { clock, rules } = monitor.deps;
    if (monitor.testRun && !carriesOn(monitor.testRun, phase)) monitor.endTestRun(undefined);
    const names = place.coverage.watched.map(({ name }) => name);
    const areas = (names.length > 0 ? names : [FALLBACK_AREA]).map((name): AreaRef => monitor.scene.catalog.ref(name));
    const threat = heeds(place, "rockets") ? "rockets" : (place.threats?.[0] ?? "rockets");
    const message = testMessage(phase, threat, areas, clock.now() + clock.offset);
    monitor.play(...rehearse(monitor.testRun, phase, message, clock.now(), rules));
  }
}

import type { AreaRef } from "../areas/area.ts";
import { SECOND } from "../base/time.ts";
import { HOME, heeds, type Place, statusOf } from "../engine/place.ts";
import { carriesOn, rehearse, TEST_PHASES, type TestPhase, testMessage } from "../engine/rehearsal.ts";
import type { Command, CommandResult } from "../views/contract.ts";
import type { Watch } from "./watch.ts";

/** Where a test or the demo plays for someone with no areas. */
export const FALLBACK_AREA = "תל אביב - מרכז העיר";
const SEQUENCE_STEP = 10 * SECOND;

/** Tests and "clear", from wherever they are asked for. */
export class Commands {
  private sequence: { at: number; phase: TestPhase; place: Place }[] = [];

  constructor(private readonly watch: Watch) {}

  run(command: Command): CommandResult {
    const { watch } = this;
    const { clock, log } = watch.plan;
    if (command.action === "clear") {
      log.info("My statuses were cleared by hand.");
      if (watch.rehearsal) watch.endRehearsal("cleared");
      const grounds = watch.scene.places.flatMap((place) => statusOf(watch.state, place).grounds);
      const areas = grounds.flatMap((ground) => ground.areas.map(({ name }) => watch.scene.catalog.ref(name)));
      watch.apply({ kind: "clear", areas }, clock.now());
      return { ok: true };
    }
    const place = watch.scene.places.find(({ name }) => name === (command.place ?? HOME));
    if (!place) return { ok: false, error: "The test was refused: there is no place of that name." };
    if (watch.isActive()) return { ok: false, error: "The test was refused: a real alert is in progress." };
    const [first = "alert", ...later] = command.type === "sequence" ? TEST_PHASES : [command.type];
    this.sequence = later.map((phase, at) => ({ at: clock.now() + (at + 1) * SEQUENCE_STEP, phase, place }));
    this.play(first, place);
    return { ok: true };
  }

  tick(): void {
    const { rehearsal, plan } = this.watch;
    const [next] = this.sequence;
    if (!rehearsal) this.sequence = [];
    else if (next && plan.clock.now() >= next.at) {
      this.sequence.shift();
      this.play(next.phase, next.place);
    } else if (!next && plan.clock.now() >= rehearsal.endsAt) this.watch.endRehearsal("expired");
  }

  private play(phase: TestPhase, place: Place): void {
    const { watch } = this;
    const { clock, rules } = watch.plan;
    if (watch.rehearsal && !carriesOn(watch.rehearsal, phase)) watch.endRehearsal(undefined);
    const names = place.coverage.watched.map(({ name }) => name);
    const areas = (names.length > 0 ? names : [FALLBACK_AREA]).map((name): AreaRef => watch.scene.catalog.ref(name));
    const threat = heeds(place, "rockets") ? "rockets" : (place.threats?.[0] ?? "rockets");
    const message = testMessage(phase, threat, areas, clock.now() + clock.offset);
    watch.play(...rehearse(watch.rehearsal, phase, message, clock.now(), rules));
  }
}

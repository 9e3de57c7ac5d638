import { guard } from "../../base/log.ts";
import { purposeOf } from "./borrowings.ts";
import type { DeviceFault } from "./contract.ts";
import type { Driver, DriverDeps, Job } from "./driver.ts";
import { LightDriver } from "./light.ts";
import { type Device, faultOf } from "./logic/household.ts";
import type { Ring } from "./logic/ring.ts";
import { PhoneDriver } from "./phone.ts";
import { SpeakerDriver } from "./speaker.ts";

const DRIVERS = { phone: PhoneDriver, speaker: SpeakerDriver, voice: SpeakerDriver, light: LightDriver };
const FIRST_CALL = { phone: "notification", speaker: "tone", voice: "sentence", light: "light" } as const;

/** Every device's driver. */
export class Devices {
  private readonly drivers = new Map<string, Driver>();

  constructor(private readonly deps: DriverDeps) {}

  faultOf(device: Device): DeviceFault | undefined {
    return faultOf(device, this.deps.household(), this.deps.language);
  }

  ring(job: Job): void {
    guard(this.deps.log, "an alarm", () => this.driverOf(job.ring.device).ring(job));
  }

  reportFault(ring: Ring, fault: DeviceFault): void {
    this.deps.calls.record(ring, FIRST_CALL[ring.device.kind], fault);
  }

  stopRepeats(place: string, isTest: boolean): void {
    for (const driver of this.drivers.values()) if (driver instanceof SpeakerDriver) driver.stopRepeats(place, isTest);
  }

  /** Puts back each device that is no longer needed, once it has finished playing. */
  async putBack(now: number, isInUse: (id: string) => boolean): Promise<void> {
    const { borrowings } = this.deps;
    const work = borrowings.all.map(async ([id, entry]) => {
      const purpose = purposeOf(id, entry);
      const driver = this.driverOf(purpose.device);
      if (driver.isBusy) return;
      const isReachable = this.faultOf(purpose.device) === undefined;
      if (now >= (entry.until ?? Number.POSITIVE_INFINITY) || !isInUse(id))
        await borrowings.putBack(id, entry, isReachable);
      else if (entry.isPulsing && isReachable && driver instanceof LightDriver) driver.turnWhite(purpose);
    });
    await Promise.all(work);
  }

  cancel(): void {
    for (const driver of this.drivers.values()) driver.cancel();
  }

  private driverOf({ id, kind }: Device): Driver {
    const driver = this.drivers.get(id) ?? new DRIVERS[kind](this.deps);
    this.drivers.set(id, driver);
    return driver;
  }
}

/** `npm run bench`, or `npm run bench -- barrage card` for some parts. docs/figures.md gives the method. */
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { alarmDelays } from "./alarms.ts";
import { barrage } from "./barrage.ts";
import { card } from "./card.ts";
import { busyDelays, coldDelays, idleDelays, warmDelays } from "./delays.ts";
import { heavyDays } from "./heavy-days.ts";
import { readinessCost } from "./readiness.ts";
import { sdCard } from "./sd-card.ts";

const asked = process.argv.slice(2);
if (!process.env.HA_URL) {
  const wrapper = asked.length === 0 || asked.includes("speakers") ? "test/speakers/with" : "test/home-assistant/with";
  const again = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  process.exit(spawnSync(wrapper, again, { stdio: "inherit" }).status ?? 1);
}

const PARTS = {
  delay: warmDelays,
  cold: coldDelays,
  alarms: alarmDelays,
  barrage,
  busy: busyDelays,
  idle: () => idleDelays(10),
  card,
  days: heavyDays,
  disk: sdCard,
  // Imported late, since it connects to Core as it loads.
  speakers: async () => (await import("./speakers.ts")).realSpeakers(),
  readiness: readinessCost,
};
const unknown = asked.find((name) => !(name in PARTS));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(", ")}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
for (const [name, run] of Object.entries(PARTS)) if (asked.length === 0 || asked.includes(name)) await run();
process.exit(0);

import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Playback } from "../../src/app/playback.ts";
import { Catalog } from "../../src/areas/catalog.ts";
import { createLog } from "../../src/base/log.ts";
import { transcriber } from "../../src/cli/replay.ts";
import { parseOptions } from "../../src/options/schema.ts";
import { bundledList, bundledOutlines } from "../../src/storage/assets.ts";
import { encodeEngine } from "../../src/storage/engine-codec.ts";
import { HOME } from "../support/messages.ts";
import { recording } from "../support/shared.ts";
import { report } from "./clients.ts";

/** The heaviest day on record ten times over, on a virtual clock, with every attribute of every entity made each time. */
export function heavyDays() {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const day = recording("2026-02-28.derived");
  const options = parseOptions({ hours_to_show: 24, city_names: [HOME] }, console.warn);
  const deps = {
    options,
    catalog: new Catalog(bundledList()),
    outlines: bundledOutlines(),
    log: createLog("error", console.error),
    emit: transcriber(options, true),
  };
  const playback = new Playback(deps, Date.parse(day[0].at));
  for (let count = 0; count < 10; count++) {
    const start = performance.now();
    for (const { at, body } of day) {
      const id = String(BigInt(body.id) + BigInt(count) * 864_000_000_000n);
      playback.reply(Date.parse(at) + count * 86_400_000, "live", JSON.stringify({ ...body, id }));
    }
    const each = (performance.now() - start) / day.length;
    collect();
    const saved = Buffer.byteLength(JSON.stringify(encodeEngine(playback.monitor.state)));
    report(
      `heaviest day, number ${count + 1}`,
      `${each.toFixed(2)} ms a message`,
      `heap ${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(1)} MB`,
      `saved state ${Math.round(saved / 1024)} KB`,
    );
  }
}

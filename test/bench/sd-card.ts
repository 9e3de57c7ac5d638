import { readFileSync, statSync, watch } from "node:fs";
import { join } from "node:path";
import { startPhones } from "../home-assistant/phones.ts";
import { IDLE } from "../support/feed.ts";
import { HOME } from "../support/messages.ts";
import { recording } from "../support/shared.ts";
import { sleep, until } from "../support/wait.ts";
import { report, startClient } from "./clients.ts";

const MB = 2 ** 20;

/** Counts each file's writes as they happen: a replaced file in full, and an appended one by its growth. */
function countWrites(folders) {
  const files = new Map();
  const look = (path) => {
    const stat = statSync(path, { throwIfNoEntry: false });
    if (!stat?.isFile() || path.endsWith(".tmp")) return;
    const before = files.get(path) ?? { size: 0, bytes: 0, writes: 0 };
    if (before.ino === stat.ino && before.size === stat.size) return;
    const hasGrown = before.ino === stat.ino && stat.size > before.size;
    const added = hasGrown ? stat.size - before.size : stat.size;
    files.set(path, { ino: stat.ino, size: stat.size, bytes: before.bytes + added, writes: before.writes + 1 });
  };
  const watchers = folders.map((folder) => watch(folder, (_, name) => look(join(folder, name))));
  return () => {
    for (const watcher of watchers) watcher.close();
    return [...files].sort(([, a], [, b]) => b.bytes - a.bytes);
  };
}

/** What the kernel has charged to the process since it started, in whole pages, whatever the file. */
const bytesWritten = (pid) => Number(/^write_bytes: (\d+)/m.exec(readFileSync(`/proc/${pid}/io`, "utf8"))[1]);

/** The heaviest day on record, the next message on each poll, for a family in two cities with alarms that ring. */
export async function sdCard() {
  const payloads = recording("2026-02-28.derived").map(({ body }) => Buffer.from(JSON.stringify(body)));
  const { add } = await startPhones();
  await add("parent", "android");
  await add("child", "ios");
  const client = await startClient("product", {
    hours_to_show: 24,
    places: [{ name: "Work", city_names: ["תל אביב"] }],
    city_names: [HOME],
    alarms: [
      {
        phones: ["notify.mobile_app_child"],
        speakers: ["media_player.kitchen"],
        lights: ["light.hall"],
        voice: "tts.voice",
      },
      { place: "Work", phones: ["notify.mobile_app_parent"] },
    ],
  });
  const { dataDir, wwwDir, child } = client.product;
  await client.polled(5);
  const count = payloads.length;
  const start = performance.now();
  client.feed.live = (_request, response) => response.end(payloads.shift() ?? IDLE);
  const stopCounting = countWrites([dataDir, wwwDir]);
  await until(() => payloads.length === 0, "the day", 1_800_000);
  const minutes = (performance.now() - start) / 60_000;
  // The window closes, and the last writes are made.
  await sleep(135_000);

  report(`heaviest day: ${count} messages in ${minutes.toFixed(1)} min`);
  report("  written, by the kernel's count", `${(bytesWritten(child.pid) / MB).toFixed(1)} MB`);
  for (const [path, { bytes, writes, size }] of stopCounting()) {
    const name = path.split("/").at(-1).replace(client.base, "red_alert");
    report(
      `    ${name}`,
      `${(bytes / MB).toFixed(1)} MB`,
      `${writes} writes`,
      `${Math.round(size / 1024)} KB at the end`,
    );
  }
  const recorded = await (await fetch(`${client.product.url}/api/recording`)).arrayBuffer();
  report("    the recording", `${(recorded.byteLength / MB).toFixed(1)} MB`);
  report("  resident memory, peak, without the picture's process", `${client.peakMemory().toFixed(1)} MB`);
  report("  CPU", `${client.cpuSeconds().toFixed(0)} s`);
  await client.stop();
}

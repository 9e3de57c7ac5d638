import { connectCore } from "../support/core.ts";
import { IDLE } from "../support/feed.ts";
import { recording } from "../support/shared.ts";
import { sleep, until } from "../support/wait.ts";
import { compare, report, startClient } from "./clients.ts";

/** The night of 1 October 2024, the next payload on each poll. */
export async function barrage() {
  const payloads = recording("2024-10-01").map(({ body }) => Buffer.from(JSON.stringify(body)));
  const [ours, floor] = [await startClient("product"), await startClient("floor")];
  const core = await connectCore();
  await sleep(30_000);
  compare("resident memory, idle for 30 s", "MB", ours.memory(), floor.memory());
  let bytes = 0;
  const overLimit = {};
  await core.send({ type: "subscribe_events", event_type: "state_changed" }, ({ data }) => {
    if (!data.entity_id.includes(ours.base)) return;
    const size = Buffer.byteLength(JSON.stringify(data.new_state.attributes));
    const id = data.entity_id.replace(ours.base, "red_alert");
    bytes += size;
    if (size > 16_384) overLimit[id] = (overLimit[id] ?? 0) + 1;
  });

  const play = async (client) => {
    const queue = [...payloads];
    const before = client.cpuSeconds();
    client.feed.live = (_request, response) => response.end(queue.shift() ?? IDLE);
    await until(() => queue.length === 0, "the barrage", 600_000);
    // Writes may wait ten seconds.
    await sleep(11_000);
    return client.cpuSeconds() - before;
  };
  const [ourCpu, floorCpu] = await Promise.all([ours, floor].map(play));
  compare("barrage: CPU", "s", ourCpu, floorCpu);
  compare("barrage: attributes written to Core", "MB", bytes / 1e6);
  report("barrage: writes over the recorder's limit", JSON.stringify(overLimit));
  compare("resident memory, peak", "MB", ours.peakMemory(), floor.peakMemory());
  core.close();
  for (const client of [ours, floor]) await client.stop();
}

// Adds the players of ./with to Core through their real integrations, and listens to each.
import { spawn } from "node:child_process";
import { socket } from "../household/devices.ts";
import { within } from "../household/time.ts";
import { rest } from "../support/core.ts";
import { sleep } from "../support/wait.ts";

const RATE = 16_000;
const FRAME = RATE / 20;
/** The pitch at which `tts.voice` hums. */
const VOICE = 250;

function share(samples, pitch) {
  let [real, imaginary, energy] = [0, 0, 0];
  for (const [index, sample] of samples.entries()) {
    const angle = (2 * Math.PI * pitch * index) / RATE;
    [real, imaginary, energy] = [
      real + sample * Math.cos(angle),
      imaginary + sample * Math.sin(angle),
      energy + sample ** 2,
    ];
  }
  return {
    level: Math.sqrt(energy / samples.length),
    part: (2 * (real ** 2 + imaginary ** 2)) / (samples.length * energy || 1),
  };
}

/** Fills with `{ at, level, isSpeech }` for each twentieth of a second that is not silent. */
function listen(sink) {
  const heard = [];
  let pending = Buffer.alloc(0);
  spawn("parec", [
    "-d",
    `${sink}.monitor`,
    `--rate=${RATE}`,
    "--channels=1",
    "--format=s16le",
    "--latency-msec=40",
  ]).stdout.on("data", (chunk) => {
    for (
      pending = Buffer.concat([pending, chunk]);
      pending.length >= 2 * FRAME;
      pending = pending.subarray(2 * FRAME)
    ) {
      const { level, part } = share(
        Array.from({ length: FRAME }, (_, index) => pending.readInt16LE(2 * index) / 32768),
        VOICE,
      );
      if (level > 0.002)
        heard.push({ at: performance.now() - (pending.length / 2 / RATE) * 1000, level, isSpeech: part > 0.6 });
    }
  });
  return heard;
}

async function add(handler, input) {
  const { flow_id } = await rest("config/config_entries/flow", { handler });
  await rest(`config/config_entries/flow/${flow_id}`, input);
}

export async function players() {
  await socket.send({ type: "config/core/update", internal_url: process.env.HA_URL });
  await add("mpd", { host: "127.0.0.1", port: 6600 });
  await add("vlc_telnet", { host: "127.0.0.1", port: 4212, password: "x" });
  let found;
  await within(
    40,
    async () =>
      (found = (await socket.send({ type: "config_entries/flow/progress" })).find(
        ({ handler }) => handler === "dlna_dmr",
      )),
  );
  await rest(`config/config_entries/flow/${found.flow_id}`, {});
  await sleep(3000);
  const registry = await socket.send({ type: "config/entity_registry/list" });
  return Object.entries({ mpd: "mpd", dlna: "dlna_dmr", vlc: "vlc_telnet" }).map(([name, integration]) => ({
    name,
    id: registry.find(({ platform }) => platform === integration).entity_id,
    heard: listen(name),
  }));
}

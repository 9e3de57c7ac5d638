// A household for one case: the built product, a feed of its own, and devices in the real Core.
// Cases run side by side, each under its own `sensor_name`, and share Core and its www folder.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { startFeed } from "../support/feed.ts";
import { END } from "../support/messages.ts";
import { MAIN } from "../support/product.ts";
import { sleep } from "../support/wait.ts";
import { addDevice, addGroup, stateOf } from "./devices.ts";
import { addPhone } from "./phone.ts";
import { HOLON } from "./places.ts";
import { publish } from "./publish.ts";
import { within } from "./time.ts";

let count = 0;

export async function household() {
  const [base, port] = [`house${++count}`, 18200 + count];
  const [feed, dir] = [await startFeed(), mkdtempSync(`${process.env.HA_CONFIG}/house-`)];
  let child;

  const device = (domain, name, traits) => addDevice(`${domain}.${base}_${name}`, traits);

  const house = {
    base,
    page: `http://127.0.0.1:${port}/`,
    feed,
    phone: (name, make, point) => addPhone(`${base}_${name}`, make, point),
    speaker: (name, traits) => device("media_player", name, traits),
    light: (name, traits) => device("light", name, traits),
    relay: (name) => device("switch", name),
    siren: (name) => device("siren", name),
    voice: (traits) => device("tts", "voice", traits),
    group: (domain, members) => addGroup(domain, `${base}_all`, members),
    /** Home is Holon, in English. `alarms` go through the page, so that a case may save them again. */
    async start({ alarms, ...options } = {}) {
      const file = `${dir}/options.json`;
      if (!child)
        writeFileSync(
          file,
          JSON.stringify({
            city_names: [HOLON],
            sensor_name: base,
            language: "en",
            dashboard: false,
            ...feed.options,
            ...options,
          }),
        );
      const [log, polls] = [openSync(`${dir}/log`, "a"), feed.count("live")];
      const flags = [
        "--config",
        file,
        "--data-dir",
        dir,
        "--www-dir",
        `${process.env.HA_CONFIG}/www`,
        "--port",
        `${port}`,
      ];
      child = spawn(process.execPath, [MAIN, "run", ...flags], { stdio: ["ignore", log, log] });
      if (
        !(await within(60, async () => feed.count("live") > polls && (await house.api("state").catch(() => ({}))).ok))
      )
        throw new Error("it did not start");
      if (alarms) await house.save({ alarms });
      await within(40, async () => /^o(n|ff)$/.test((await house.ready()).state));
      await sleep(alarms ? 8000 : 2000); // Time to look the devices up, and to prepare their sounds.
    },
    async stop(signal = "SIGTERM") {
      if (child?.kill(signal)) await once(child, "exit");
    },
    log: () => (child ? readFileSync(`${dir}/log`, "utf8") : ""),
    api: (path, body) =>
      fetch(
        `http://127.0.0.1:${port}/api/${path}`,
        body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) },
      ),
    async save(settings) {
      const reply = await house.api("settings", settings);
      if (!reply.ok) throw new Error(`the settings were refused: ${(await reply.text()).slice(0, 120)}`);
    },
    outcomes: async () => (await (await house.api("state")).json()).outcomes,
    status: (place) => stateOf(`sensor.${base}${place ? `_${place}` : ""}_status`),
    ready: () => stateOf(`binary_sensor.${base}_ready`),
    becomes: (state, seconds = 45) => within(seconds, async () => (await house.ready()).state === state),
    /** Publishes a message, and gives the moment at which the product was first handed it. */
    say: (cat, title, areas = [HOLON]) => publish(feed, cat, title, areas),
    /** An all-clear soon after its siren counts only once the history file has dated it. */
    async end(areas = [HOLON], place = undefined, title = END) {
      await sleep(4000);
      const at = await house.say(10, title, areas);
      if (!(await within(30, async () => (await house.status(place)).state === "ok")))
        throw new Error("the all-clear was not believed");
      await sleep(2000);
      return at;
    },
  };
  return house;
}

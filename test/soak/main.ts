// `npm run soak -- SEED SECONDS [discovery]`: breaks the built program, Core, the broker, the feed, the relay and the devices through an attack.
// What counts is what real automations and the alarms' devices did: they call back to this script, so the record outlives Core.
// The seed fixes the attack and the order and length of the faults, not how long Core takes to start.
// SOAK_OUT names a folder for the evidence.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { control, stateOf, untilState } from "../support/core.ts";
import { MAIN } from "../support/product.ts";
import { START_FLAGS } from "../support/start-flags.ts";
import { sleep } from "../support/wait.ts";
import { startSoakFeed } from "./feed.ts";
import { ALARMS, addPhones, addRooms, deviceSirens, setDevices } from "./household.ts";
import { AREAS, attack, dice, SPARE_PLACE } from "./plan.ts";
import { judge } from "./verdict.ts";

const { HA_CONFIG, MQTT_URL, SOAK_OUT } = process.env;
const [seed, seconds, mode] = [Number(process.argv[2] ?? 1), Number(process.argv[3] ?? 480), process.argv[4]];
const discovery = mode === "discovery";
// A shorter run has no siren in it, and so could not fail.
if (!Number.isInteger(seed) || !(seconds >= 60) || (mode && !discovery)) {
  console.error("Usage: npm run soak -- SEED SECONDS [discovery], with a whole SEED and 60 SECONDS or more.");
  process.exit(2);
}

let origin = Date.now();
const now = () => (Date.now() - origin) / 1000;
const wait = (time) => sleep(Math.max(0, time) * 1000);

const { feed, send, sent, heard, heardUrl, options: sourceOptions } = await startSoakFeed(now);

// A user's automations: on the event, on the status, and on the topic.
const tell = (body) => [{ action: "rest_command.heard", data: { body: `{{ ${body} | to_json | base64_encode }}` } }];
const READY = "binary_sensor.red_alert_ready";
const automation = (id, trigger, body) => ({
  id,
  alias: id,
  mode: "parallel",
  max: 500,
  triggers: [trigger],
  actions: tell(body),
});
const statusId = (place) => `sensor.red_alert_p${place}_status`;
writeFileSync(
  `${HA_CONFIG}/packages/chaos.yaml`,
  JSON.stringify({
    rest_command: { heard: { url: heardUrl, method: "post", payload: "{{ body | base64_decode }}" } },
    automation: [
      automation(
        "event",
        { trigger: "event", event_type: "red_alert_city_event" },
        "dict(trigger.event.data, via='event', fired=trigger.event.time_fired.timestamp())",
      ),
      automation(
        "state",
        { trigger: "state", entity_id: AREAS.map((_, place) => statusId(place)), to: ["ok", "pre_alert", "alert"] },
        "dict(via='state', place=trigger.to_state.attributes.place, type=trigger.to_state.state, reason=trigger.to_state.attributes.reason, was=trigger.from_state.state if trigger.from_state else none, fired=trigger.to_state.last_changed.timestamp())",
      ),
      automation(
        "mqtt",
        { trigger: "mqtt", topic: "home/red_alert/event", qos: 1 },
        "dict(trigger.payload_json, via='mqtt', fired=now().timestamp())",
      ),
    ],
  }),
);
addRooms();
const relay = await addPhones();
await control("core", "stop");
await control("core", "start");

const dir = mkdtempSync(`${HA_CONFIG}/product-`);
writeFileSync(
  `${dir}/options.json`,
  JSON.stringify({
    city_names: ["מצפה רמון"],
    places: AREAS.map((area, place) => ({ name: `p${place}`, city_names: [area] })),
    alarms: ALARMS,
    timer: 10,
    dashboard: false,
    mqtt: true,
    mqtt_url: MQTT_URL,
    mqtt_discovery: discovery,
    ...sourceOptions,
  }),
);
const faults = [];
const PAGE = "http://127.0.0.1:18099";
let child;
async function start() {
  const log = openSync(`${dir}/log`, "a");
  child = spawn(
    process.execPath,
    [
      ...START_FLAGS,
      MAIN,
      "run",
      "--config",
      `${dir}/options.json`,
      "--data-dir",
      dir,
      "--www-dir",
      `${HA_CONFIG}/www`,
      "--port",
      "18099",
    ],
    { stdio: ["ignore", log, log] },
  );
  for (let tries = 0; tries < 300 && !(await fetch(`${PAGE}/healthz`).catch(() => {}))?.ok; tries++) await sleep(100);
}
async function end(signal) {
  if (child.exitCode !== null) return void faults.push(`the product ended by itself, with ${child.exitCode}`);
  child.kill(signal);
  await once(child, "exit");
}
await start();
await untilState(statusId(AREAS.length - 1), "ok");
await sleep(3000);

await untilState(READY, "on");

const outages = [];
async function breakPart(part, kind, act) {
  const outage = { part, kind, from: now() };
  outages.push(outage);
  await act();
  outage.to = now();
}
async function breakRelay(status, time) {
  relay.status = Number(status);
  await wait(time);
  relay.status = 201;
}
async function breakDevices(fault, time) {
  await setDevices(fault);
  await wait(time);
  await setDevices();
}
/** Breaks one part again and again. `pause` and `length` are ranges in seconds. A short run has shorter pauses. */
async function lane(part, number, pause, kinds, length, act) {
  const { between, pick } = dice(seed, number);
  for (;;) {
    const [gap, kind, time] = [between(...pause) * Math.min(1, seconds / 240), pick(kinds), between(...length)];
    if (now() + gap + time > seconds) return;
    await wait(gap);
    await breakPart(part, kind, () => act(kind, time));
  }
}
origin = Date.now();
heard.length = 0;
const samples = [];
async function sampleReady() {
  const ready = await stateOf(READY).catch(() => undefined);
  samples.push({ at: now(), state: ready?.state, problems: ready?.attributes.problems ?? [] });
}
const sampler = setInterval(sampleReady, 1000);
await Promise.all([
  (async () => {
    for (const { time, type, places, lag } of attack(seed, seconds)) {
      await wait(time - now());
      send(type, places, lag);
    }
  })(),
  lane("product", 1, [12, 50], ["SIGKILL", "SIGKILL", "SIGTERM", "SIGSTOP"], [0, 18], async (signal, time) => {
    if (signal === "SIGSTOP") {
      child.kill(signal);
      await wait(time + 3);
      return child.kill("SIGCONT");
    }
    await end(signal);
    await wait(time);
    await start();
  }),
  lane("core", 2, [35, 90], ["kill", "stop"], [0, 8], async (how, time) => {
    await control("core", how);
    await wait(time);
    await control("core", "start");
  }),
  lane("broker", 3, [40, 110], ["kill", "stop"], [1, 15], async (how, time) => {
    await control("broker", how);
    await wait(time);
    await control("broker", "start");
  }),
  lane("feed", 4, [40, 100], ["hang", "403", "503", "429", "reset", "page"], [5, 38], async (fault, time) => {
    feed.fault = fault;
    await wait(time);
    feed.fault = null;
  }),
  lane("relay", 5, [60, 150], ["404", "429", "503"], [5, 45], breakRelay),
  lane("devices", 6, [60, 150], ["refuse", "away"], [5, 45], breakDevices),
]);
// Whatever the dice say, one siren reaches nobody. It is still owed once the devices are mended.
await Promise.all([
  breakPart("relay", "404", () => breakRelay(404, 28)),
  breakPart("devices", "refuse", () => breakDevices("refuse", 28)),
  wait(3).then(() => send("alert", [SPARE_PLACE], 2)),
]);
await wait(20);
const finals = await Promise.all(AREAS.map((_, place) => stateOf(statusId(place)).then((entity) => entity?.state)));
const attackRecord = { heard: [...heard, ...deviceSirens(relay)], endedAt: now() };

// The family dismisses what stands, and takes the remedy of each device that has failed.
const post = (path, body) =>
  fetch(`${PAGE}/api/${path}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
await post("command", { action: "clear" });
await wait(3);
const { readiness } = await (await fetch(`${PAGE}/api/state`)).json();
const devices = readiness.problems.flatMap(({ testDevice }) => testDevice ?? []);
if (devices.length > 0 && !(await post("test-alarms", { devices })).ok) faults.push("the remedy's test was refused");
for (const limit = now() + 30; now() < limit && samples.at(-1).state !== "on"; ) await wait(1);
clearInterval(sampler);
await end("SIGTERM");

const csvFile = `${HA_CONFIG}/www/red_alert_history.csv`;
const csv = existsSync(csvFile) ? readFileSync(csvFile, "utf8") : "";
const record = { origin, sent, ...attackRecord, outages, finals, csv, discovery, samples };
const { found, told, sirens, owed, csvRows, unheard } = judge(record);
if (/Unexpected error/.test(readFileSync(`${dir}/log`, "utf8"))) faults.push("an unexpected error in the log");
if (SOAK_OUT) {
  mkdirSync(SOAK_OUT, { recursive: true });
  cpSync(dir, SOAK_OUT, { recursive: true });
  cpSync(`${HA_CONFIG}/core.out`, `${SOAK_OUT}/core.out`);
  writeFileSync(`${SOAK_OUT}/record.json`, JSON.stringify({ ...record, found }));
}
for (const [kind, items] of Object.entries(found)) {
  console.log(`${kind}: ${items.length}: ${items.slice(0, 12).join("; ")}`);
  if (!kind.startsWith("(")) faults.push(`${kind}: ${items.length}`);
}
for (const [via, all] of Object.entries(owed))
  if (all === 0) faults.push(`no siren was owed by ${via}, so it was not tested`);
if (unheard === 0) faults.push("every siren reached someone, so ready was not tested");
const calls = ["phone", "speaker", "light"].map((via) => `${via} ${told.filter((item) => item.via === via).length}`);
const count = (part) => outages.filter((outage) => outage.part === part).length;
const ran = Object.entries(owed)
  .map(([via, all]) => `${via} ${all - (found[`missed by ${via}`]?.length ?? 0)}/${all}`)
  .join(", ");
console.log(
  [
    `seed ${seed}, ${seconds} s${discovery ? ", discovery" : ""}: ${sirens.length} sirens through ${["product", "core", "broker", "feed", "relay", "devices"].map((part) => `${count(part)} ${part}`).join(", ")} faults; owed sirens that arrived: ${ran}; alarms' calls for sirens: ${calls.join(", ")}; ${unheard} reached nobody at first; ${csvRows} CSV rows`,
    ...faults.map((fault) => `FAILED ${fault}`),
  ].join("; "),
);
process.exit(faults.length > 0 ? 1 : 0);

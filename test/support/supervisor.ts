import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { json } from "node:stream/consumers";
import WebSocket, { WebSocketServer } from "ws";
import { parse } from "yaml";
import { homeAssistantEnv, rest } from "./core.ts";

const TOKEN = "supervisor-token-for-tests";
const MANIFEST = parse(readFileSync(new URL("../../config.yaml", import.meta.url), "utf8"));
const INGRESS_PEER = "172.30.32.2";

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const stop = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${server.address().port}`, stop };
}

function forward(from, to, url, options) {
  const onward = request(url, { method: from.method, ...options }, (reply) => {
    to.writeHead(reply.statusCode, reply.headers).flushHeaders();
    reply.on("error", () => to.destroy()).pipe(to);
  });
  onward.on("error", () => (to.headersSent ? to.destroy() : to.writeHead(502).end()));
  to.on("close", () => onward.destroy());
  from.pipe(onward);
}

/** What the Supervisor holds against a set of options: a null, a wrong kind, or a field that is left out. */
function faultIn(value, schema, name = "options") {
  if (value === null) return `${name} is null`;
  if (value === undefined) return typeof schema === "string" && schema.endsWith("?") ? undefined : `${name} is missing`;
  if (Array.isArray(schema))
    return Array.isArray(value)
      ? value.map((item) => faultIn(item, schema[0], name)).find(Boolean)
      : `${name} is no list`;
  if (typeof schema === "object")
    return Object.entries(schema)
      .map(([key, field]) => faultIn(value[key], field, key))
      .find(Boolean);
  const [, kind, choices] = /^(\w+)(?:\((.*)\))?/.exec(schema);
  const type = { bool: "boolean", float: "number" }[kind] ?? "string";
  const fits = kind === "list" ? choices.split("|").includes(value) : kind === "match" || typeof value === type;
  return fits ? undefined : `${name} is not ${schema}`;
}

async function changeAddOn(addOn, from, to) {
  const change = await json(from);
  const fault = change.options && faultIn(change.options, MANIFEST.schema);
  if (!fault && !addOn.refuses) {
    Object.assign(addOn, change);
    return to.end('{"result":"ok","data":{}}');
  }
  // Like the real one, it quotes what it was sent.
  const message = `App has invalid options: ${fault}. Got ${JSON.stringify(change.options)}`;
  to.writeHead(400).end(JSON.stringify({ result: "error", message }));
}

/**
 * A stand-in for the Supervisor's proxy, its MQTT service and its record of the add-on, in front of the real Core.
 * `addOn` is that record; set its `refuses` to have every change turned down.
 */
export async function startSupervisor({ broker = process.env.MQTT_URL, options = {} } = {}) {
  const addOn = {
    slug: "a1b2c3d4_red_alert",
    options: { ...MANIFEST.options, ...options },
    watchdog: false,
    ingress_panel: false,
  };
  const { HA_URL, HA_TOKEN } = homeAssistantEnv();
  const isRunning = async () => (await rest("core/state").catch(() => undefined))?.state === "RUNNING";
  const server = createServer(async (from, to) => {
    if (from.headers.authorization !== `Bearer ${TOKEN}`) return to.writeHead(401).end();
    if (from.url === "/addons/self/info") return to.end(JSON.stringify({ result: "ok", data: addOn }));
    if (from.url === "/addons/self/options" && from.method === "POST") return changeAddOn(addOn, from, to);
    if (from.url === "/services/mqtt") {
      if (!broker) return to.writeHead(400).end('{"result":"error","message":"Service not enabled"}');
      const { hostname: host, port } = new URL(broker);
      const data = {
        host,
        port: Number(port),
        ssl: false,
        protocol: "3.1.1",
        username: "addons",
        password: "p@ss/word-of-the-broker",
        addon: "core_mosquitto",
      };
      return to.end(JSON.stringify({ result: "ok", data }));
    }
    if (!from.url.startsWith("/core/api/") || from.url.startsWith("/core/api/hassio")) return to.writeHead(403).end();
    if (!["GET", "POST", "DELETE"].includes(from.method)) return to.writeHead(405).end();
    if (!(await isRunning())) return to.writeHead(502).end();
    forward(from, to, HA_URL + from.url.slice("/core".length), {
      headers: { ...from.headers, authorization: `Bearer ${HA_TOKEN}` },
    });
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 4 * 1024 * 1024 });
  server.on("upgrade", async (from, raw, head) => {
    raw.on("error", () => raw.destroy());
    if (!/^\/core\/(api\/)?websocket$/.test(from.url) || !(await isRunning()))
      return raw.end("HTTP/1.1 502 Bad Gateway\r\n\r\n");
    sockets.handleUpgrade(from, raw, head, (client) =>
      bridge(client, HA_URL, HA_TOKEN).catch(() => client.terminate()),
    );
  });
  const { url, stop } = await listening(server);
  return { env: { SUPERVISOR_URL: url, SUPERVISOR_TOKEN: TOKEN }, addOn, stop };
}

/** Like the real one, it answers `auth_ok` before it has dialled Core. */
async function bridge(client, url, token) {
  client.send(JSON.stringify({ type: "auth_required", ha_version: "2026.12.2" }));
  const [auth] = await once(client, "message");
  if (JSON.parse(auth).access_token !== TOKEN) return client.send('{"type":"auth_invalid"}', () => client.close());
  client.send(JSON.stringify({ type: "auth_ok", ha_version: "2026.12.2" }));
  client.pause();
  const core = new WebSocket(`${url.replace(/^http/, "ws")}/api/websocket`);
  await once(core, "message");
  core.send(JSON.stringify({ type: "auth", access_token: token }));
  await once(core, "message");
  for (const [from, to] of [
    [client, core],
    [core, client],
  ]) {
    from.on("message", (data) => to.send(data.toString()));
    for (const end of ["close", "error"]) from.on(end, () => to.terminate());
  }
  client.resume();
}

/**
 * The ingress proxy. It dials from the Supervisor's address, which it adds to loopback in the tests' own network
 * namespace. `user` is the id of whoever is logged in. With `dropsPort`, it is behind a proxy that does.
 */
export async function startIngress(target, { user = undefined, dropsPort = false } = {}) {
  if (!process.env.HA_CTL) throw new Error("The ingress stand-in needs a network namespace of its own.");
  execFileSync("ip", ["address", "replace", `${INGRESS_PEER}/32`, "dev", "lo"]);
  const prefix = "/api/hassio_ingress/abc123";
  const server = createServer((from, to) => {
    if (!from.url.startsWith(`${prefix}/`)) return to.writeHead(404).end();
    const { "x-remote-user-id": _, ...sent } = from.headers;
    const host = dropsPort ? sent.host.replace(/:\d+$/, "") : sent.host;
    const headers = {
      ...sent,
      "x-ingress-path": prefix,
      "x-forwarded-host": host,
      ...(user && { "x-remote-user-id": user }),
    };
    // Browsers send these only over https and to loopback, and a home network is neither.
    if (dropsPort) for (const name of Object.keys(headers)) if (name.startsWith("sec-fetch-")) delete headers[name];
    forward(from, to, target() + from.url.slice(prefix.length), { headers, localAddress: INGRESS_PEER });
  });
  const { url, stop } = await listening(server);
  return { url: url + prefix, stop };
}

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import WebSocket, { WebSocketServer } from "ws";
import { homeAssistantEnv, rest } from "./core.ts";

const TOKEN = "supervisor-token-for-tests";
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

/** A stand-in for the Supervisor's proxy and its MQTT service, in front of the real Core. */
export async function startSupervisor({ broker = process.env.MQTT_URL } = {}) {
  const { HA_URL, HA_TOKEN } = homeAssistantEnv();
  const isRunning = async () => (await rest("core/state").catch(() => undefined))?.state === "RUNNING";
  const server = createServer(async (from, to) => {
    if (from.headers.authorization !== `Bearer ${TOKEN}`) return to.writeHead(401).end();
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
  return { env: { SUPERVISOR_URL: url, SUPERVISOR_TOKEN: TOKEN }, stop };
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

/** The ingress proxy. It dials from the Supervisor's address, which it adds to loopback in the tests' own network namespace. */
export async function startIngress(target) {
  if (!process.env.HA_CTL) throw new Error("The ingress stand-in needs a network namespace of its own.");
  execFileSync("ip", ["address", "replace", `${INGRESS_PEER}/32`, "dev", "lo"]);
  const prefix = "/api/hassio_ingress/abc123";
  const server = createServer((from, to) => {
    if (!from.url.startsWith(`${prefix}/`)) return to.writeHead(404).end();
    const headers = { ...from.headers, "x-ingress-path": prefix, "x-forwarded-host": from.headers.host };
    forward(from, to, target() + from.url.slice(prefix.length), { headers, localAddress: INGRESS_PEER });
  });
  const { url, stop } = await listening(server);
  return { url: url + prefix, stop };
}

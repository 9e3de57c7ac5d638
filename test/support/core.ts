import { execFile } from "node:child_process";
import { once } from "node:events";
import { promisify } from "node:util";
import WebSocket from "ws";
import { until } from "./wait.ts";

export function homeAssistantEnv() {
  const { HA_URL, HA_TOKEN } = process.env;
  if (!HA_URL || !HA_TOKEN) throw new Error("This tier needs a throwaway Home Assistant: set HA_URL and HA_TOKEN.");
  return { HA_URL, HA_TOKEN };
}

/** For each open WebSocket client, a ping. Core answers it after the events that it has already fired. */
const pings = new Set();

/**
 * Core's REST API. A 404 gives undefined. A reply can overtake the events of the change that it shows, so it is held
 * until every client has heard them.
 */
export async function rest(path, body, method = body ? "POST" : "GET") {
  const { HA_URL, HA_TOKEN } = homeAssistantEnv();
  const headers = { authorization: `Bearer ${HA_TOKEN}`, "content-type": "application/json" };
  const reply = await fetch(`${HA_URL}/api/${path}`, { method, headers, body: JSON.stringify(body) });
  const text = await reply.text();
  await Promise.allSettled([...pings].map((ping) => ping()));
  if (reply.status === 404) return undefined;
  if (!reply.ok) throw new Error(`${method} ${path}: ${reply.status} ${text}`);
  return reply.headers.get("content-type")?.includes("json") ? JSON.parse(text) : text;
}

export const stateOf = (id) => rest(`states/${id}`);

export const untilState = (id, state) =>
  until(async () => {
    const entity = await stateOf(id);
    return entity?.state === state && entity;
  }, `${id} to be ${state}`);

/** Resolves once the entity has been written again, changed or not. */
export function untilReported(id) {
  const template = `{{ states['${id}'].last_reported > as_datetime('${new Date().toISOString()}') }}`;
  return until(async () => (await rest("template", { template })) === "True", `${id} to be written again`);
}

/** `control("core", "kill")`, `control("broker", "start")`. */
export const control = (part, action) => promisify(execFile)(process.env.HA_CTL, [part, action]);

/** A WebSocket client that shares no code with the product. `collect` gives a list that fills with events' data. */
export async function connectCore() {
  const { HA_URL, HA_TOKEN } = homeAssistantEnv();
  const socket = new WebSocket(`${HA_URL.replace(/^http/, "ws")}/api/websocket`);
  await once(socket, "message");
  socket.send(JSON.stringify({ type: "auth", access_token: HA_TOKEN }));
  await once(socket, "message");
  const calls = new Map();
  socket.on("error", () => socket.terminate());
  socket.on("message", (text) => {
    const { id, type, event, success, result, error } = JSON.parse(text);
    const call = calls.get(id);
    if (type === "event") call.onEvent(event);
    else if (success || type === "pong") call.resolve(result);
    else call.reject(new Error(JSON.stringify(error)));
  });
  const send = (message, onEvent) =>
    new Promise((resolve, reject) => {
      calls.set(calls.size + 1, { resolve, reject, onEvent });
      socket.send(JSON.stringify({ ...message, id: calls.size }), (error) => error && reject(error));
    });
  const ping = () => send({ type: "ping" });
  pings.add(ping);
  socket.on("close", () => {
    pings.delete(ping);
    for (const call of calls.values()) call.reject(new Error("Core closed the connection"));
  });
  return {
    send,
    async collect(event_type) {
      const found = [];
      await send({ type: "subscribe_events", event_type }, (event) => found.push(event.data));
      return found;
    },
    notifications: () => send({ type: "persistent_notification/get" }),
    close: () => socket.terminate(),
  };
}

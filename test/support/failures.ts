import { gzipSync } from "node:zlib";
import { status } from "./feed.ts";
import { HOME, siren } from "./messages.ts";

const bytes = (payload) => Buffer.from(JSON.stringify(payload));
const bomb = gzipSync(Buffer.alloc(17 * 1024 * 1024, " "));

/** Every way that the live file is known to fail, with what the reported cause must say. */
export const FAILURES = [
  ["403", status(403), /403.*Israel.*cloud or VPN/],
  ["404", status(404), /404.*moved/],
  ["429", status(429), /429/],
  ["500", status(500), /500/],
  ["an error page with status 200", "<!DOCTYPE html><html>errorpage_adom</html>", /web page/],
  ["JSON cut in mid-character", bytes(siren([HOME])).subarray(0, 48), /cut off/],
  ["JSON that is no payload", { error: "busy" }, /not an alert/],
  ["a dropped connection", (request) => request.socket.destroy(), /no network/],
  [
    "a compressed reply past the limit",
    (_, response) => response.writeHead(200, { "content-encoding": "gzip" }).end(bomb),
    /16 MB/,
  ],
  ["too many areas", siren(Array.from({ length: 10_001 }, (_, at) => `a${at}`)), /10000 areas/],
  ["too long a text", siren([HOME], { desc: "x".repeat(10_001) }), /10000 characters/],
  ["a connection that is never answered", () => undefined, /no answer in 10 s/],
];

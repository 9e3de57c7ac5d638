import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { createServer } from "node:tls";
import { generate } from "selfsigned";
import { onTestFinished } from "vitest";
import { scratch } from "./product.ts";

/** A certificate for `localhost` and 127.0.0.1. A program that is started with `env` trusts it. */
export async function makeCertificate() {
  const altNames = [
    { type: 2, value: "localhost" },
    { type: 7, ip: "127.0.0.1" },
  ];
  const { cert, private: key } = await generate([{ name: "commonName", value: "localhost" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions: [
      { name: "basicConstraints", cA: true },
      { name: "subjectAltName", altNames },
    ],
  });
  const dir = scratch();
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const [certFile, keyFile] = [join(dir, "cert.pem"), join(dir, "key.pem")];
  writeFileSync(certFile, cert);
  writeFileSync(keyFile, key);
  return { cert, key, dir, certFile, keyFile, env: { NODE_EXTRA_CA_CERTS: certFile } };
}

/** Pipes each connection of `server` to a loopback port. `cut` drops the connections that are open. */
export async function relay(server, targetPort) {
  const sockets = new Set();
  server.on(server.setSecureContext ? "secureConnection" : "connection", (client) => {
    const target = connect(targetPort, "127.0.0.1");
    for (const [from, to] of [
      [client, target],
      [target, client],
    ]) {
      sockets.add(from);
      from.on("error", () => to.destroy()).pipe(to);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const cut = () => {
    for (const socket of sockets) socket.destroy();
    sockets.clear();
  };
  onTestFinished(() => [server.close(), cut()]);
  return { port: server.address().port, cut };
}

/** Serves a plain loopback port over TLS, as a CDN or a reverse proxy would. */
export const tlsFront = ({ cert, key }, targetPort) => relay(createServer({ cert, key }), targetPort);

/** Points the feed's options at a TLS front of it, so that every source is read over https or wss. */
export async function secureFeed(feed, certificate) {
  const { port } = await tlsFront(certificate, feed.port);
  for (const [name, url] of Object.entries(feed.options))
    feed.options[name] = url.replace(/^(http|ws):\/\/[^/]+/, `$1s://localhost:${port}`);
  return port;
}

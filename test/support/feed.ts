import { once } from "node:events";
import { createServer } from "node:http";
import { WebSocketServer } from "ws";

export const IDLE = Buffer.from([0xef, 0xbb, 0xbf, 0x0d, 0x0a]);

/**
 * A stand-in for every source, on loopback. Set `live`, `history`, `archive`, `areas` or `shapes` to what it
 * should answer: JSON, text, bytes, or a `(request, response)` function. `push` sends to Tzofar's listeners.
 */
export async function startFeed(port = 0) {
  const server = createServer((request, response) => {
    const source = new URL(request.url, "http://127.0.0.1").pathname.slice(1);
    feed.requests.push({ source, headers: request.headers, port: request.socket.remotePort });
    const reply = feed[source];
    if (typeof reply === "function") reply(request, response);
    else response.end(typeof reply === "string" || Buffer.isBuffer(reply) ? reply : JSON.stringify(reply));
  });
  const tzofar = new WebSocketServer({ server });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const host = `127.0.0.1:${server.address().port}`;
  const feed = {
    live: IDLE,
    history: IDLE,
    archive: [],
    areas: status(503),
    shapes: status(503),
    requests: [],
    tzofar,
    port: server.address().port,
    options: {
      live_url: `http://${host}/live`,
      history_url: `http://${host}/history`,
      archive_url: `http://${host}/archive`,
      areas_url: `http://${host}/areas`,
      shapes_url: `http://${host}/shapes`,
      tzofar_url: `ws://${host}/tzofar`,
    },
    count: (source) => feed.requests.filter((request) => request.source === source).length,
    push(message) {
      for (const client of tzofar.clients) client.send(JSON.stringify(message));
    },
    async stop() {
      for (const client of tzofar.clients) client.terminate();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
  return feed;
}

/** A feed that has stopped: addresses on a loopback port where nothing listens. */
export async function stoppedFeed() {
  const feed = await startFeed();
  await feed.stop();
  return feed;
}

export const status = (code) => (_request, response) => response.writeHead(code).end();

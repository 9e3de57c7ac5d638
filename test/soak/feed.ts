import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { END, PRE, ROCKETS } from "../support/messages.ts";
import { AREAS } from "./plan.ts";

/**
 * Every source, on loopback, and the address that the automations call. Set `feed.fault` to break all the sources.
 * `sent` fills with what the Command said, and `heard` with what the automations did, each timed by `now()`.
 */
export async function startSoakFeed(now) {
  const feed = { live: null, rows: [], fault: null };
  const [heard, sent] = [[], []];
  const server = createServer(async (request, response) => {
    const path = request.url.split("?")[0];
    if (path === "/heard")
      return void text(request).then(
        (body) => {
          heard.push({ at: now(), ...JSON.parse(body) });
          response.writeHead(200, { connection: "close" }).end();
        },
        () => {},
      );
    const body = Buffer.from(
      path === "/live"
        ? `\ufeff${feed.live ? JSON.stringify(feed.live) : "\r\n"}`
        : JSON.stringify(path === "/history" ? feed.rows : []),
    );
    if (feed.fault === "hang") return;
    if (feed.fault === "reset") return request.socket.destroy();
    if (feed.fault === "page") return response.end("<html>Access Denied</html>");
    if (feed.fault) return response.writeHead(Number(feed.fault)).end();
    response.writeHead(200, { "content-type": "application/json" }).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const host = `127.0.0.1:${server.address().port}`;

  /** The live file shows it at once, and the history file `lag` seconds later. */
  function send(type, places, lag) {
    const [cat, category, title] = { pre_alert: [10, 14, PRE], alert: [1, 1, ROCKETS], all_clear: [10, 13, END] }[type];
    const data = places.map((place) => AREAS[place]);
    const payload = (feed.live = {
      id: `${(BigInt(Date.now()) + 11644473600000n) * 10000n}`,
      cat: `${cat}`,
      title,
      data,
      desc: cat === 10 ? "" : "היכנסו למרחב המוגן",
    });
    const alertDate = new Date().toLocaleString("sv", { timeZone: "Asia/Jerusalem" });
    setTimeout(
      () => {
        if (feed.live === payload) feed.live = null;
      },
      type === "all_clear" ? 4000 : 8000,
    );
    setTimeout(() => {
      feed.rows = [...data.map((area) => ({ alertDate, title, data: area, category })), ...feed.rows].sort((a, b) =>
        b.alertDate.localeCompare(a.alertDate),
      );
    }, lag * 1000);
    for (const place of places) sent.push({ at: now(), type, place });
  }

  const sources = ["live", "history", "archive", "areas", "shapes"].map((name) => [
    `${name}_url`,
    `http://${host}/${name}`,
  ]);
  const options = { ...Object.fromEntries(sources), tzofar_url: `ws://${host}/tzofar` };
  return { feed, send, sent, heard, options, heardUrl: `http://${host}/heard` };
}

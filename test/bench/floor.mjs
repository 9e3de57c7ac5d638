// The least that any client must do: poll, parse, and post one bare state.
import { get, request } from "node:http";

const [url, entity, mine] = process.argv.slice(2);
const headers = { authorization: `Bearer ${process.env.HA_TOKEN}`, "content-type": "application/json" };
let last;

setInterval(() => {
  get(url, (reply) => {
    const chunks = [];
    reply.on("data", (chunk) => chunks.push(chunk));
    reply.on("end", () => {
      const payload = JSON.parse(Buffer.concat(chunks).toString().trim() || "{}");
      if (payload.id === last) return;
      last = payload.id;
      const state = payload.cat === "1" && payload.data.includes(mine) ? "on" : "off";
      request(`${process.env.HA_URL}/api/states/${entity}`, { method: "POST", headers }, (done) => done.resume()).end(
        JSON.stringify({ state }),
      );
    });
  });
}, 1000);

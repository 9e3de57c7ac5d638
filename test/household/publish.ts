import { IDLE } from "../support/feed.ts";
import { within } from "./time.ts";

const HISTORY_CATEGORY = { 1: 1, 6: 2, 13: 10, 101: 15 };
const LISTED_FOR = 3000;

/** Lists a message in the live file and the history file. Gives the moment at which the product was first handed it. */
export async function publish(feed, cat, title, areas) {
  const id = `${(BigInt(Date.now()) / 1000n + 11644473600n) * 10000000n}`;
  const payload = { id, cat: `${cat}`, title, data: areas, desc: cat === 10 ? "" : "היכנסו למרחב המוגן" };
  const alertDate = new Date().toLocaleString("sv", { timeZone: "Asia/Jerusalem" });
  const category = HISTORY_CATEGORY[cat] ?? (/הסתיים|מעדכן|להמשיך/.test(title) ? 13 : 14);
  let served;
  const reply = (_request, response) => {
    response.end(JSON.stringify(payload));
    if (served) return;
    served = performance.now();
    // Not before: the product could read it there first, and act before the moment that a case counts from.
    feed.history = [
      ...areas.map((data) => ({ alertDate, title, data, category })),
      ...(feed.history === IDLE ? [] : feed.history),
    ];
  };
  feed.live = reply;
  setTimeout(() => {
    if (feed.live === reply) feed.live = IDLE;
  }, LISTED_FOR).unref();
  if (!(await within(20, () => served))) throw new Error("the product did not ask the feed");
  return served;
}

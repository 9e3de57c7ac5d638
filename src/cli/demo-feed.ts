import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { CATEGORIES, HISTORY_UPDATE, LIVE_MESSAGE } from "../alerts/categories.ts";
import { idFromTime } from "../alerts/message.ts";
import type { Threat } from "../alerts/threats.ts";
import { SECOND, wallTime } from "../base/time.ts";

export interface DemoMessage {
  /** Given for a siren. */
  threat?: Threat;
  title: string;
  desc: string;
  data: string[];
}

const LISTED_FOR = 5 * SECOND;

/** A live file and a history file on loopback. The demo's all-clears come so soon that only their rows can end a siren. */
export class DemoFeed {
  private live = { text: "", until: 0 };
  private readonly rows: object[] = [];

  /** Gives its origin. */
  async start(): Promise<string> {
    const server = createServer(({ url }, response) => response.end(this.reply(url)));
    await once(server.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  }

  publish({ threat, title, desc, data }: DemoMessage): void {
    const now = Date.now();
    const cat = threat ? CATEGORIES[threat].live : LIVE_MESSAGE;
    const category = threat ? CATEGORIES[threat].history[0] : HISTORY_UPDATE;
    const text = JSON.stringify({ id: idFromTime(now), cat: `${cat}`, title, desc, data });
    this.live = { text, until: performance.now() + LISTED_FOR };
    this.rows.unshift(...data.map((area) => ({ alertDate: wallTime(now), title, data: area, category })));
  }

  private reply(path: string | undefined): string {
    if (path === "/history") return JSON.stringify(this.rows);
    return path === "/live" && performance.now() < this.live.until ? this.live.text : "";
  }
}

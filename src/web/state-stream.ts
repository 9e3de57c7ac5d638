import type { ServerResponse } from "node:http";
import { DebouncedTask } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";

const MAX_VIEWERS = 50;
/** The state is sent again this often, so that a page which gets nothing can tell that the add-on is down. */
const REPEAT_EVERY = 10 * SECOND;

/** Server-sent events. Each message is the whole state, so a slow viewer skips some and nothing piles up. */
export class StateStream {
  private readonly viewers = new Set<ServerResponse>();
  private readonly task = new DebouncedTask(async () => this.broadcast());

  constructor(private readonly render: () => string | undefined) {}

  add(response: ServerResponse): void {
    // The oldest is the likeliest to be a tab that nobody looks at, and it reconnects if not.
    if (this.viewers.size >= MAX_VIEWERS) this.viewers.values().next().value?.destroy();
    response
      .writeHead(200, { "content-type": "text/event-stream", "x-accel-buffering": "no" })
      .write("retry: 1000\n\n");
    this.viewers.add(response);
    response.on("close", () => this.viewers.delete(response));
    this.task.request(0);
  }

  changed(): void {
    if (this.viewers.size > 0) this.task.request(20, 100);
  }

  stop(): Promise<void> {
    return this.task.finish();
  }

  private broadcast(): void {
    const json = this.viewers.size > 0 && this.render();
    if (!json) return;
    const message = Buffer.from(`data: ${json}\n\n`);
    for (const viewer of this.viewers) {
      if (viewer.writableNeedDrain) this.task.request(SECOND / 2);
      else viewer.write(message);
    }
    this.task.request(REPEAT_EVERY);
  }
}

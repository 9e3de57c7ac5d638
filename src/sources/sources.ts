import type { Source, SourceContext } from "./source.ts";

/** Starts and stops all the sources together. */
export class Sources {
  constructor(
    private readonly context: Pick<SourceContext, "health" | "onHealth">,
    private readonly sources: readonly Source[],
  ) {}

  get isTurning(): boolean {
    return this.sources.every((source) => source.isTurning);
  }

  async start(): Promise<void> {
    this.context.health.expect(this.sources.map(({ name }) => name));
    this.context.onHealth();
    for (const source of this.sources) await source.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.sources.map((source) => source.stop()));
  }
}

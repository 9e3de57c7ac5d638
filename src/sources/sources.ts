import type { Source, SourceContext } from "./source.ts";

/** Starts and stops all the sources together. */
export class Sources {
  private running: readonly Source[] = [];

  constructor(
    private readonly context: Pick<SourceContext, "health" | "onHealth">,
    /** The sources that the options ask for now. */
    private readonly wanted: () => readonly Source[],
  ) {}

  get isTurning(): boolean {
    return this.running.every((source) => source.isTurning);
  }

  /** Starts those that are wanted, and stops those that are no longer. The others run on undisturbed. */
  async start(): Promise<void> {
    const { health, onHealth } = this.context;
    const before = this.running;
    this.running = this.wanted();
    const added = this.running.filter((source) => !before.includes(source));
    for (const source of before.filter((old) => !this.running.includes(old))) {
      await source.stop();
      health.forget(source.name);
    }
    health.expect(added.map(({ name }) => name));
    onHealth();
    for (const source of added) await source.start();
  }

  async stop(): Promise<void> {
    await Promise.all(this.running.map((source) => source.stop()));
  }
}

import type * as z from "zod/mini";
import type { Log } from "../base/log.ts";

/** One feature's part of `state.json`. */
export interface SavedPart<T> {
  readonly value: T;
  /** Has the file written soon. Call it with a new value, or with none after changing `value` in place. */
  save(...value: [] | [T]): void;
}

/** The features' parts of the saved state. A part that no feature asks for is written back as it was read. */
export class SavedParts {
  private readonly opened = new Set<string>();

  constructor(
    readonly all: Record<string, unknown>,
    private readonly log: Log,
    private readonly requestSave: () => void,
  ) {}

  /** A damaged part costs only itself. A feature that restarts gets the very value that it left. */
  open<T>(name: string, schema: z.ZodMiniType<T>, blank: NoInfer<T>): SavedPart<T> {
    const { all, requestSave } = this;
    if (!this.opened.has(name)) all[name] = this.read(name, schema) ?? blank;
    this.opened.add(name);
    return {
      get value() {
        return all[name] as T;
      },
      save(...value) {
        if (value.length > 0) all[name] = value[0];
        requestSave();
      },
    };
  }

  private read<T>(name: string, schema: z.ZodMiniType<T>): T | undefined {
    const given = this.all[name];
    if (given === undefined) return undefined;
    const { success, data } = schema.safeParse(given);
    if (success) return data;
    this.all[`${name}.damaged`] = given;
    this.log.warn(
      `The part "${name}" of the saved state is damaged. It is kept as "${name}.damaged", and starts afresh.`,
    );
    return undefined;
  }
}

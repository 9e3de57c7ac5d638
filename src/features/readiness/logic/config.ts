/** Reads the user's own YAML, where anything can stand anywhere. */

export type Config = Record<string, unknown>;

export const isConfig = (value: unknown): value is Config => typeof value === "object" && value !== null;
export const configOf = (value: unknown): Config => (isConfig(value) ? value : {});
/** Home Assistant takes one item wherever it takes a list. */
export const listOf = (value: unknown): unknown[] => [value ?? []].flat();
export const textsOf = (value: unknown): string[] => listOf(value).map(String);
export const enabledOf = (value: unknown): unknown[] =>
  listOf(value).filter((item) => configOf(item).enabled !== false);

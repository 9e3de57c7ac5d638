const SUFFIXES = ["history.txt", "history.csv", "history.json", "latest.geojson", "24h.geojson"] as const;
export type Suffix = (typeof SUFFIXES)[number];

/** A file of `save_2_file`, such as `red_alert_history.csv`. */
export const fileName = (base: string, suffix: Suffix): string => `${base}_${suffix}`;
export const fileNames = (base: string): string[] => SUFFIXES.map((suffix) => fileName(base, suffix));

/** How long each tone's file plays, in milliseconds. The build makes the files to these lengths. */
export const TONE_LENGTH = {
  siren: 3000,
  infiltration: 3000,
  /** A siren for a place other than home. */
  "other-place": 2500,
  "pre-alert": 3000,
  "all-clear": 2500,
} as const;

/** T-3 rests for a second and a half between its groups. The siren's file leaves this much of that to its player. */
export const T3_REST = 1000;

export type Tone = keyof typeof TONE_LENGTH;

export const TONES = Object.keys(TONE_LENGTH) as Tone[];

/** Where the tone is, under the page's address and under the www folder's `red_alert/`. */
export const toneFile = (tone: Tone): string => `tones/${tone}.mp3`;

/** Where Core serves a file of the www folder's `red_alert/`, to anyone and with no token. */
export const servedPath = (file: string): string => `/local/red_alert/${file}`;

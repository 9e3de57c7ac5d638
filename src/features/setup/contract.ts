/** What the set-up screen and the add-on tell each other. The browser loads it too. */

import type { Language } from "../../base/language.ts";
import type { SettingKey, Settings } from "../../options/contract.ts";

/** Something in Home Assistant that can be picked. */
export interface Choice {
  /** A `notifier` is the notify entity or action of a television or an Echo, which cannot play a file. */
  kind: "phone" | "speaker" | "notifier" | "light" | "switch" | "siren" | "voice" | "tracker";
  id: string;
  name: string;
  /** Its area in Home Assistant. */
  room?: string;
  /** For a phone: its `device_tracker`, and the `person` who has that tracker. */
  tracker?: string;
  owner?: string;
  /** A speaker that cannot play, or a device that is unavailable. */
  fault?: "unavailable" | "cannot_play";
  /** For a voice: those of our languages that it speaks. */
  languages?: Language[];
}

export type NewPhone = Pick<Choice, "id" | "name">;

/** Part of `PageState`. */
export interface SetupState {
  /** Registered since the last save, and in no alarm. The read-only page has none. */
  new_phones?: NewPhone[];
}

/** What set-up can do besides saving options. `POST api/extras` takes `{extras: [...]}`. */
export const EXTRAS = ["silence", "watchdog", "sidebar", "dashboard"] as const;
export type Extra = (typeof EXTRAS)[number];

/** `GET api/setup`, which any viewer may ask. */
export interface SetupOffer {
  /** Null while Home Assistant cannot be asked. */
  mayChange: boolean | null;
  /** Nothing rings and nothing was ever set, so the page opens on the set-up. */
  isDue: boolean;
}

/** `GET api/settings`, for administrators. */
export interface SettingsForm {
  /** As they were written, so that a bad entry can be seen and mended. */
  settings: Settings;
  /** Set by `--config`. */
  locked: SettingKey[];
  /** Nothing was ever saved from the page, and there is no alarm. */
  isFirst: boolean;
  /** Null while Home Assistant is out of reach. */
  choices: Choice[] | null;
  /** Those that are possible here, and not done yet. */
  extras: Extra[];
}

/** The answer to `POST api/extras`. */
export interface ExtrasResult {
  ok: boolean;
  results: { extra: Extra; error?: string }[];
}

/** Why a request was turned down, with its HTTP status. */
export const REFUSALS = { invalid: 400, not_admin: 403, locked: 409, unavailable: 503 } as const;

export interface Refusal {
  ok: false;
  reason: keyof typeof REFUSALS;
  /** In English. */
  error: string;
}

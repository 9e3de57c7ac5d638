/** What leaves the add-on: what automations, the card and the page rely on. The browser loads it too. */

import type { Instruction } from "../alerts/instructions.ts";
import type { MessageType, Origin } from "../alerts/meaning.ts";
import type { Threat } from "../alerts/threats.ts";
import type { HealthReport } from "../sources/health-report.ts";

export type { Instruction, MessageType, Origin, Threat };
export type PlaceState = "ok" | "pre_alert" | "alert" | "unknown";
export type ScriptStatus = "initializing" | "running" | "error" | "terminated";

/** `<base>_event`. */
export interface AlertEvent {
  id: number | string;
  category: number;
  title: string;
  cities: string[];
  areas: string;
  description: string;
  timestamp: string;
  alerts_count: number;
  is_test: boolean;
  type: MessageType;
  threat: Threat | null;
  new_cities: string[];
  source: Origin;
  delayed?: true;
}

/** `<base>_city_event`. A pre-alert and a general all-clear have no threat. */
export interface CityEvent {
  place: string;
  type: MessageType | "expired" | "cleared";
  /** What an automation should do about it. Null for a notice, and for an end that leaves something standing. */
  phase: "pre_alert" | "alert" | "all_clear" | "lapsed" | null;
  threat: Threat | null;
  status: PlaceState;
  /** The place's instruction afterwards. A pre-alert says `get_ready`, unless people are in a shelter already. */
  instruction: Instruction | null;
  /** Why the status is `ok`. Only `all_clear` means that people may come out. */
  reason: StatusAttributes["reason"];
  cities: string[];
  title: string;
  description: string;
  message: string;
  shelter_seconds: number | null;
  timestamp: string;
  is_test: boolean;
  source: Origin;
  /** The same siren is under way in another of the place's areas, and has had its own event. */
  adds_area?: true;
  delayed?: true;
}

export interface MqttMessage {
  id: number | string;
  category: number;
  title: string;
  data: string[];
  desc: string;
  alertDate: string;
  type: MessageType;
  threat: Threat | null;
  new_cities: string[];
  is_test: boolean;
  delayed?: true;
}

/** `sensor.<base>_status` (whose `place` is `home`) and `sensor.<base>_<place>_status`. */
export interface StatusAttributes {
  friendly_name: string;
  icon: string;
  place: string;
  /** Only for a place that was renamed, so that a card that names the old one still finds it. */
  former_names?: string[];
  /** What to do now. Null on a quiet day, after a lapse, and for words that we cannot read. */
  instruction: Instruction | null;
  /** The threats whose alert stands, newest first. The instruction follows the first. */
  threats: Threat[];
  /** False when the status comes from a pre-alert or an order to stay. */
  is_siren: boolean;
  /** Those whose alert stands there, and which the place does not follow. */
  other_threats: Threat[];
  /** The place's areas that are under the status. */
  cities: string[];
  title: string;
  desc: string;
  message: string;
  /** When the status began: the latest siren, the pre-alert or the end. Null on a quiet day. */
  since: string | null;
  /** When a pre-alert began that an infiltration's `alert` hides. A screen sounds it. */
  pre_alert_since?: string;
  /** The time to reach shelter. It is 0 under any siren but rockets: those mean "at once". */
  shelter_seconds: number | null;
  shelter_by: string | null;
  /** Why an `ok` is ok. Null on a quiet day, and for someone who left the area. */
  reason: "all_clear" | "expired" | "cleared" | null;
  is_test: boolean;
  /** The watched areas that a list knows: their names, and the ids of their shapes. */
  watched: string[];
  watched_ids: number[];
  /** Entries that match no known area. */
  unmatched: string[];
  truncated: boolean;
  /** Only while the position of what the place follows may be wrong. */
  position_doubted?: true;
}

/** `binary_sensor.<base>_feed`. */
export interface FeedAttributes {
  friendly_name: string;
  icon: string;
  script_status: ScriptStatus;
  sources: HealthReport["sources"];
  /** A `/local/` address of the MapData, different for each version. Empty while the file cannot be written. */
  map_data: string;
}

/** The data of the event `<base>_command`, and the JSON body of `POST api/command`. */
export type Command =
  | { action: "test"; type: "pre_alert" | "alert" | "all_clear" | "sequence"; place?: string }
  /** Never ends a real alert. */
  | { action: "end_test" }
  /** Dismisses the alert of that place alone. With no place, it clears them all. */
  | { action: "clear"; place?: string };

/** The answer to a command: 200, or 409 with the reason for a refusal, in the option `language`. */
export type CommandResult = { ok: true } | { ok: false; error: string };

/** What the page and the card are told about alarms. The browser loads it too. */

export type DeviceKind = "phone" | "speaker" | "light" | "siren" | "voice";

/** What a call was made for. `hide` is an infiltration, and whatever is kept quiet because of one. */
export const RING_KINDS = ["siren", "hide", "pre_alert", "notice", "all_clear", "lapse", "blind", "back"] as const;
export type RingKind = (typeof RING_KINDS)[number];

/** Why a device cannot do its part. `no_language` is a voice that does not speak the option `language`. */
export type DeviceFault = "missing" | "unavailable" | "cannot_play" | "no_language";

/** `ok` means that Core accepted the call. For a phone, that does not prove that it sounded. */
export type CallResult = "ok" | "failed" | "timeout" | DeviceFault;

/** One call on one device. */
export interface Outcome {
  /** An entity id or a notify action. */
  device: string;
  kind: DeviceKind;
  call:
    | "notification"
    | "speech"
    | "map"
    | "unmute"
    | "volume"
    | "tone"
    | "sentence"
    | "pause"
    | "light"
    | "siren"
    | "restore";
  result: CallResult;
  /** Core's words, if it refused. */
  error?: string;
  /** How long the call took. */
  ms: number;
  /** When the ring began. All its calls have the same time. */
  at: string;
  ring: RingKind;
  place: string;
  is_test: boolean;
  /** The device proved itself in this ring: by its button, or by its own state after the call. */
  confirmed?: true;
}

/** What has been seen of a device. It outlasts a restart. Times are of day, in milliseconds. */
export interface Evidence {
  /** When it last proved itself: by a receipt, by its button, or by its own state after a call. */
  confirmedAt?: number;
  /** Its last ring failed, or the relay refused its last push, and it has not worked since. */
  failure?: { result: Exclude<CallResult, "ok">; at: number; error?: string };
}

/** The JSON body of `POST api/test-alarms`, which answers with a `CommandResult`. With no `devices`, all are tested. */
export interface TestAlarmsRequest {
  devices?: string[];
}

/** The latest word on a device: a call that still fails, or else its first. */
export type DeviceOutcome = Pick<Outcome, "device" | "kind" | "result" | "ms" | "error" | "confirmed">;

/** Someone pressed "I'm in the shelter". */
export interface Answer {
  place: string;
  /** The person whose phone it is, or else the phone's name. */
  name: string;
  at: string;
  is_test: boolean;
}

/** Part of `PageState`. Both lists are empty on the read-only page. */
export interface AlarmReport {
  /** The latest calls, oldest first. */
  outcomes: Outcome[];
  /** For the sirens that stand. */
  answers: Answer[];
  /** The latest test of devices alone. Its outcomes have `is_test`, and none is earlier than `at`. */
  deviceTest?: { at: string; devices: string[]; running: boolean };
}

/** Part of a status's attributes, for the card. */
export interface AlarmAttributes {
  /** Who has answered this place's siren. */
  answers: Pick<Answer, "name" | "at">[];
  /** How each device did in this place's test, failures first. Empty unless a test is running. */
  test_outcomes: DeviceOutcome[];
}

type Time = `${number}:${string}`;

export type ExampleMessage =
  | "rocket siren"
  | "rocket siren in Bat Yam too"
  | "aircraft siren"
  | "infiltration siren"
  | "call to shelter"
  | "order to stay"
  | "pre-alert"
  | "keep near"
  | "all-clear"
  | "all-clear for rockets"
  | "come out but stay near"
  | "come out and stay near, in new words"
  | "notice"
  | "new wording";

/** One reply of a source, in minutes and seconds from the start, and what comes of it for the area. */
export type TimelineStep = [
  heardAt: Time,
  how: "listed" | "same payload" | `row of ${Time}`,
  message: ExampleMessage,
  status: "ok" | "pre_alert" | "alert",
  people: "told" | "silent",
  /** The event's `message`, for a family that watches Holon and Bat Yam. */
  words?: string,
];

export type Timeline = readonly TimelineStep[];

export const greeting = (version: string): string =>
  `Red Alert ${version}. It is unofficial: it adds to the sirens and the official app, and replaces neither.`;

export const NO_HOME_ASSISTANT =
  "No Home Assistant is set (HA_URL and HA_TOKEN), so there are only the page, the files and MQTT.";

export const NO_AREAS = "No area is watched as yours. Set city_names in a --config file.";

export const STOPPED = "Stopped. No alerts are being watched.";

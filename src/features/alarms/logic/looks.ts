import type { DeviceState } from "./household.ts";

/** The data of `light.turn_on`. */
export type LightData = Record<string, unknown>;

const LOOKS = {
  red: { brightness: 255, rgb_color: [255, 0, 0] },
  /** The low point of a pulse. People are running, so it is never dark. */
  dim_red: { brightness: 100, rgb_color: [255, 0, 0] },
  amber: { brightness: 255, rgb_color: [255, 160, 0] },
  white: { brightness: 255, rgb_color: [255, 255, 255] },
};
/** `off` is half of a blink, for a lamp that cannot dim. */
export type Look = keyof typeof LOOKS | "off";

const COLOUR_MODES = ["hs", "xy", "rgb", "rgbw", "rgbww"];
const NEUTRAL_KELVIN = 4000;

function modesOf(light: DeviceState | undefined): string[] {
  const modes = light?.attributes.supported_color_modes;
  return Array.isArray(modes) ? modes : [];
}

export const canDim = (light: DeviceState | undefined): boolean => modesOf(light).some((mode) => mode !== "onoff");

/** As much of a look as the light can show. */
export function lightData(look: Exclude<Look, "off">, light: DeviceState | undefined): LightData {
  const modes = modesOf(light);
  const { brightness, rgb_color } = LOOKS[look];
  // A bulb's white diodes are far brighter than its three colours together.
  if (look === "white" && modes.includes("color_temp")) return { brightness, color_temp_kelvin: NEUTRAL_KELVIN };
  if (modes.some((mode) => COLOUR_MODES.includes(mode))) return { brightness, rgb_color };
  return canDim(light) ? { brightness } : {};
}

/** What turns a light back to how it is now. Null if it is off. */
export function presentLook(light: DeviceState | undefined): LightData | null {
  if (light?.state !== "on") return null;
  const { attributes } = light;
  const colour = attributes.color_mode === "color_temp" ? "color_temp_kelvin" : `${attributes.color_mode}_color`;
  const hasEffect = !/^(off|none)$/i.test(String(attributes.effect));
  const keys = ["brightness", colour, ...(hasEffect ? ["effect"] : [])];
  return Object.fromEntries(
    keys.flatMap((key) => ((attributes[key] ?? null) === null ? [] : [[key, attributes[key]]])),
  );
}

/** Bulbs round what they are given, and fit a colour to what they can show. */
const TOLERANCES: Record<string, number> = {
  brightness: 15,
  rgb_color: 70,
  color_temp_kelvin: 500,
  volume_level: 0.03,
};

/** What someone would change by hand on a light or a speaker. */
export function settingsOf({ state, attributes }: DeviceState): LightData {
  const known = Object.keys(TOLERANCES).flatMap((key) => ((attributes[key] ?? null) === null ? [] : key));
  return { isOn: state === "on", ...Object.fromEntries(known.map((key) => [key, attributes[key]])) };
}

/** Whether a device still shows these settings, as far as it shows them at all. */
export function hasSettings(device: DeviceState, settings: LightData): boolean {
  const present = settingsOf(device);
  return Object.entries(settings).every(([key, value]) => {
    if (!(key in present)) return true;
    const shown = [present[key]].flat();
    return [value].flat().every((part, at) => Math.abs(Number(part) - Number(shown[at])) <= (TOLERANCES[key] ?? 0));
  });
}

import { expect, test } from "vitest";
import { lightData, presentLook } from "../../../src/features/alarms/logic/looks.ts";

test.each([
  [["onoff"], {}, {}],
  [["brightness"], { brightness: 255 }, { brightness: 255 }],
  [["color_temp", "xy"], { brightness: 255, rgb_color: [255, 0, 0] }, { brightness: 255, color_temp_kelvin: 4000 }],
])("a light with %j is asked only for what it can show", (supported_color_modes, red, white) => {
  const light = { state: "off", attributes: { supported_color_modes } };
  expect([lightData("red", light), lightData("white", light)]).toEqual([red, white]);
});

test("a light is put back in the colour mode that it was in", () => {
  const attributes = {
    brightness: 9,
    color_mode: "color_temp",
    color_temp_kelvin: 2700,
    hs_color: [1, 2],
    effect: null,
  };
  expect(presentLook({ state: "on", attributes })).toEqual({ brightness: 9, color_temp_kelvin: 2700 });
  expect(presentLook({ state: "off", attributes })).toBeNull();
});

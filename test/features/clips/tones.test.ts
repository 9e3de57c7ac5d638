import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { TONE_LENGTH, TONES, toneFile } from "../../../src/features/clips/logic/tones.ts";
import { PAGE_DIR } from "../../../src/storage/assets.ts";
import { amplitude, between, decibels, decode, sketch } from "./audio.ts";

const decodeTone = (tone) => decode(readFileSync(join(PAGE_DIR, toneFile(tone))));

describe("the built tones", () => {
  it.each(TONES)("%s decodes, lasts as long as the speakers wait for it, and does not clip", async (tone) => {
    const { samples, sampleRate, errors } = await decodeTone(tone);
    expect(errors).toEqual([]);
    expect(sampleRate).toBe(44_100);
    const lastSound = (samples.findLastIndex((sample) => Math.abs(sample) > 0.001) / sampleRate) * 1000;
    expect(lastSound).toBeLessThan(TONE_LENGTH[tone]);
    expect(lastSound).toBeGreaterThan(TONE_LENGTH[tone] - 400);
    expect(samples.some((sample) => Math.abs(sample) >= 1)).toBe(false);
  });

  it("are louder for a siren than for a pre-alert, loud for what must wake, and soft for an all-clear", async () => {
    const [siren, infiltration, otherPlace, preAlert, allClear] = await Promise.all(
      ["siren", "infiltration", "other-place", "pre-alert", "all-clear"].map(async (tone) =>
        decibels((await decodeTone(tone)).samples),
      ),
    );
    expect(siren).toBeGreaterThan(Math.max(-6, otherPlace, preAlert));
    expect(Math.min(infiltration, otherPlace, preAlert)).toBeGreaterThan(-11);
    expect(allClear).toBeLessThan(-18);
  });

  it("give a siren T-3's three half-second beeps, on a square wave at 520 Hz", async () => {
    const { samples } = await decodeTone("siren");
    expect(sketch(samples)).toBe("##..##..##.");
    const [first, second, third, fifth] = [1, 2, 3, 5].map((multiple) =>
      amplitude(between(samples, 0.2, 0.5), 520 * multiple),
    );
    expect(first).toBeGreaterThan(0.8);
    expect(second / first).toBeCloseTo(0, 1);
    expect(third / first).toBeCloseTo(1 / 3, 1);
    expect(fifth / first).toBeCloseTo(1 / 5, 1);
  });

  it("give no other tone the siren's pitch", async () => {
    for (const tone of TONES.filter((name) => name !== "siren"))
      expect(amplitude((await decodeTone(tone)).samples, 520), tone).toBeLessThan(0.01);
  });
});

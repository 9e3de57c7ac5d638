import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MPEGDecoder } from "mpg123-decoder";
import { describe, expect, it } from "vitest";
import { TONE_LENGTH, TONES, toneFile } from "../../../src/features/alarms/logic/tones.ts";
import { PAGE_DIR } from "../../../src/storage/assets.ts";

async function decode(tone) {
  const decoder = new MPEGDecoder();
  await decoder.ready;
  const { channelData, sampleRate, errors } = decoder.decode(readFileSync(join(PAGE_DIR, toneFile(tone))));
  decoder.free();
  return { samples: channelData[0], sampleRate, errors };
}

const decibels = (samples) => 10 * Math.log10(samples.reduce((sum, sample) => sum + sample ** 2, 0) / samples.length);

describe("the built tones", () => {
  it.each(TONES)("%s decodes, lasts as long as the speakers wait for it, and does not clip", async (tone) => {
    const { samples, sampleRate, errors } = await decode(tone);
    expect(errors).toEqual([]);
    expect(sampleRate).toBe(44_100);
    const lastSound = (samples.findLastIndex((sample) => Math.abs(sample) > 0.001) / sampleRate) * 1000;
    expect(lastSound).toBeLessThan(TONE_LENGTH[tone]);
    expect(lastSound).toBeGreaterThan(TONE_LENGTH[tone] - 400);
    expect(samples.some((sample) => Math.abs(sample) >= 1)).toBe(false);
  });

  it("are loudest for a siren, loud for what must wake, and soft for an all-clear", async () => {
    const [siren, otherPlace, preAlert, allClear] = await Promise.all(
      ["siren", "other-place", "pre-alert", "all-clear"].map(async (tone) => decibels((await decode(tone)).samples)),
    );
    expect(siren).toBeGreaterThan(Math.max(-6, otherPlace, preAlert));
    expect(Math.min(otherPlace, preAlert)).toBeGreaterThan(-11);
    expect(allClear).toBeLessThan(-18);
  });
});

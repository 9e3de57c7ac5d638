import { expect, test } from "vitest";
import { secondsOf } from "../../../src/features/clips/logic/format.ts";
import { levelOf, speechAt } from "../../../src/features/clips/logic/loudness.ts";
import { TONES } from "../../../src/features/clips/logic/tones.ts";
import { renderClip } from "../../../src/features/clips/render-clip.ts";
import { between, decibels, decode, RATE, sketch, wav } from "./audio.ts";

const render = (tone, speech) => renderClip(tone, speech, new AbortController().signal);

test("a siren's clip is a second of tone, the words without the voice's own silence, and T-3 twice", async () => {
  const { samples } = await decode(await render("siren", wav([0, 0.1, 0.1, 0])));
  expect(sketch(samples)).toMatch(/^#{3,4}\.?w{8}\.{1,3}(#{2,3}\.{1,2}){3}\.{4}(#{2,3}\.+){3}$/);
});

test.each(TONES)("the words of a clip for %s are as loud as its tone, and its size tells its length", async (tone) => {
  const mp3 = await render(tone, wav([0.02, 0.02]));
  const { samples, errors } = await decode(mp3);
  expect(errors).toEqual([]);
  expect(secondsOf(mp3.length)).toBeCloseTo(samples.length / RATE, 1);
  const softer = 20 * Math.log10(levelOf(between(samples, 3.3, 20)) / levelOf(between(samples, 1.2, 3)));
  expect(Math.abs(softer)).toBeLessThan(2.5);
  expect(samples.some((sample) => Math.abs(sample) >= 1)).toBe(false);
});

test("a word that the voice drops is brought up to the others", async () => {
  const { samples } = await decode(await render("siren", wav([0.9, 0.3])));
  expect(decibels(between(samples, 2.4, 3))).toBeCloseTo(decibels(between(samples, 1.3, 2)), 0);
});

test("the short dip of a consonant is not filled", () => {
  const isDip = (index) => Math.abs(index / RATE - 0.5) < 0.05;
  const word = new Float32Array(RATE).map((_, index) => (isDip(index) ? 0.05 : 0.2) * Math.sin(index / 28));
  const loud = speechAt(0.4, word);
  expect(decibels(between(loud, 0.2, 0.3)) - decibels(between(loud, 0.48, 0.52))).toBeGreaterThan(9);
});

test.each([
  ["an error page", Buffer.from("<html>Bad Gateway</html>"), "not a WAV file"],
  ["nothing", Buffer.alloc(0), "not a WAV file"],
  ["a header alone", wav([]), "silent"],
  ["silence", wav([0, 0]), "silent"],
  ["another format", wav([0.5], { rate: 16_000 }), "16000 Hz"],
])("a voice that answers with %s makes no clip", async (_, answer, cause) => {
  await expect(render("siren", answer)).rejects.toThrow(cause);
});

import type { Reply } from "../../base/http.ts";
import type { Language } from "../../base/language.ts";
import { TimeoutError } from "../../base/pacing.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { SpeechOptions } from "./contract.ts";
import { SAMPLE_RATE } from "./logic/format.ts";
import { chooseSpeaker, voiceLanguage } from "./logic/voices.ts";

interface Engines {
  providers: { engine_id: string; supported_languages: string[] }[];
}

/** Of 5 s each. Piper on a Raspberry Pi can take longer than one for every sentence. */
const MOST_TRIES = 12;

/** Core converts whatever the voice gives, with its own ffmpeg. */
const AS_WAV = {
  preferred_format: "wav",
  preferred_sample_rate: SAMPLE_RATE,
  preferred_sample_channels: 1,
  preferred_sample_bytes: 2,
};

/** Piper ignores `language`, and reads Hebrew as letter names unless it is told which of its speakers to use. */
export async function readSpeechOptions(session: CoreSession, voice: string, wanted: Language): Promise<SpeechOptions> {
  const engines = await session.ask<Engines>({ type: "tts/engine/list" });
  const engine = engines?.providers.find(({ engine_id }) => engine_id === voice);
  if (!engine) throw new Error("Home Assistant has no such voice");
  const language = voiceLanguage(engine.supported_languages, wanted);
  if (!language) throw new Error(`it does not speak the language "${wanted}"`);
  const [speakers, assistants] = await Promise.all([
    session.ask<{ voices: { voice_id: string }[] | null }>({ type: "tts/engine/voices", engine_id: voice, language }),
    session.ask<{ pipelines: { tts_voice: string | null }[] }>({ type: "assist_pipeline/pipeline/list" }),
  ]);
  const speaker = chooseSpeaker(
    speakers?.voices?.map(({ voice_id }) => voice_id) ?? [],
    assistants?.pipelines.map(({ tts_voice }) => tts_voice) ?? [],
  );
  return speaker ? { language, options: { voice: speaker } } : { language };
}

/** Core goes on making the speech when a request for it runs out of time, so the same address is asked again. */
async function download(rest: Rest, path: string, signal: AbortSignal): Promise<Reply> {
  for (let tries = 1; ; tries++) {
    try {
      return await rest.request("GET", path);
    } catch (error) {
      if (!(error instanceof TimeoutError) || tries === MOST_TRIES || signal.aborted) throw error;
    }
  }
}

/** The words as a WAV file. Core need not keep it on disk, since the clip is. */
export async function speak(
  rest: Rest,
  voice: string,
  message: string,
  how: SpeechOptions,
  signal: AbortSignal,
): Promise<Buffer> {
  const request = { engine_id: voice, message, language: how.language, options: { ...how.options, ...AS_WAV } };
  const asked = await rest.request("POST", "/api/tts_get_url", JSON.stringify({ ...request, cache: false }));
  if (asked.status !== 200) throw new Error(`HTTP ${asked.status}`);
  const { status, body } = await download(rest, JSON.parse(asked.body.toString()).path, signal);
  if (status !== 200) throw new Error(`HTTP ${status}`);
  return body;
}

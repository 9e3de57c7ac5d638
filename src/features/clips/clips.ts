import { describeError } from "../../base/errors.ts";
import { shortHash } from "../../base/hash.ts";
import type { Language } from "../../base/language.ts";
import { FaultLog, type Log } from "../../base/log.ts";
import { DebouncedTask } from "../../base/pacing.ts";
import { MINUTE, SECOND } from "../../base/time.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { ClipFiles } from "./clip-files.ts";
import type { Clip, ClipSpec, SpeechOptions } from "./contract.ts";
import { servedPath, TONE_LENGTH, toneFile } from "./logic/tones.ts";
import { renderClip } from "./render-clip.ts";
import { readSpeechOptions, speak } from "./voice.ts";

export interface ClipsDeps {
  files: ClipFiles;
  log: Log;
  language(): Language;
  /** Goes into the names of private clips. */
  secret(): string;
}

type SpokenSpec = ClipSpec & { words: string; voice: string };

/** Raise it when clips come to sound different, and those on disk are made again. */
const RECIPE = 1;
/** One sentence that a voice cannot say holds up no other. After this many in a row, the voice is left alone. */
const DOWN_AFTER_FAILURES = 3;
const FIRST_RETRY = 2 * SECOND;
const SLOWEST_RETRY = MINUTE;
/** A ring may still be playing an old clip, and the blueprints' alarms are found only after connecting. */
const KEEP_OLD_FOR = 6 * MINUTE;

const isSpoken = (spec: ClipSpec): spec is SpokenSpec => Boolean(spec.words && spec.voice);

/** Makes the wanted clips in the background, one at a time, and tells at once what there is to play. */
export class Clips {
  /** By file name, in the order of making. */
  private wanted = new Map<string, SpokenSpec>();
  private wantedSince = performance.now();
  private readonly speech = new Map<string, SpeechOptions>();
  private readonly faults = new Map<string, FaultLog>();
  private core: { session: CoreSession; rest: Rest } | undefined;
  private retryAfter = FIRST_RETRY;
  private readonly task = new DebouncedTask(() => this.catchUp());
  private readonly stopping = new AbortController();

  constructor(private readonly deps: ClipsDeps) {}

  /** Replaces the set that is made ahead. They are made in this order, so put the likeliest siren first. */
  want(specs: readonly ClipSpec[]): void {
    const wanted = new Map(specs.filter(isSpoken).map((spec) => [this.nameOf(spec), spec]));
    if (wanted.size === this.wanted.size && [...wanted.keys()].every((name) => this.wanted.has(name))) return;
    this.wanted = wanted;
    this.wantedSince = performance.now();
    this.retryAfter = FIRST_RETRY;
    this.task.request(0);
  }

  /** The tone alone, until the clip is ready. */
  get(spec: ClipSpec): Clip {
    const clip = isSpoken(spec) && this.deps.files.find(this.nameOf(spec));
    return clip || { path: servedPath(toneFile(spec.tone)), seconds: TONE_LENGTH[spec.tone] / SECOND, hasWords: false };
  }

  /** Nothing unless a wanted clip has this voice, and it speaks the language. */
  speechOptions(voice: string): SpeechOptions | undefined {
    return this.speech.get(`${voice} ${this.deps.language()}`);
  }

  onConnect(session: CoreSession, rest: Rest): void {
    this.core = { session, rest };
    this.wantedSince = performance.now();
    this.retryAfter = FIRST_RETRY;
    this.task.request(0);
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.task.finish();
  }

  private nameOf({ tone, words, voice, isPrivate }: SpokenSpec): string {
    const { language, secret } = this.deps;
    const recipe = [RECIPE, words, voice, language(), isPrivate ? secret() : ""];
    return `${tone}-${shortHash(JSON.stringify(recipe), 32)}.mp3`;
  }

  private async catchUp(): Promise<void> {
    const { core } = this;
    const { files, log } = this.deps;
    if (!core?.session.isOpen || this.stopping.signal.aborted) return;
    // Somebody may have emptied the folder.
    files.scan();
    const voices = new Set([...this.wanted.values()].map(({ voice }) => voice));
    let isDone = true;
    for (const voice of voices) isDone = (await this.tryVoice(voice, core.session, core.rest)) && isDone;
    if (performance.now() - this.wantedSince >= KEEP_OLD_FOR) {
      await files
        .removeUnless((name) => this.wanted.has(name))
        .catch((error: unknown) => log.debug(`Cannot remove an old clip (${describeError(error)}).`));
    }
    this.task.request(isDone ? KEEP_OLD_FOR : this.retryAfter);
    this.retryAfter = isDone ? FIRST_RETRY : Math.min(SLOWEST_RETRY, this.retryAfter * 2);
  }

  /** Gives whether all of its clips are there. */
  private async tryVoice(voice: string, session: CoreSession, rest: Rest): Promise<boolean> {
    const faults = this.faults.get(voice) ?? new FaultLog(this.deps.log);
    this.faults.set(voice, faults);
    try {
      await this.makeClipsOf(voice, session, rest);
      faults.settle(`The voice ${voice} works again.`);
      return true;
    } catch (error) {
      if (!session.isOpen || this.stopping.signal.aborted) return false;
      faults.raise(
        `Cannot make a clip with the voice ${voice} (${describeError(error)}). Until it is made, speakers play its tone alone.`,
      );
      return false;
    }
  }

  private async makeClipsOf(voice: string, session: CoreSession, rest: Rest): Promise<void> {
    const { files } = this.deps;
    const { wanted } = this;
    const language = this.deps.language();
    const how = await readSpeechOptions(session, voice, language);
    this.speech.set(`${voice} ${language}`, how);
    const failures: unknown[] = [];
    let failedInARow = 0;
    for (const [name, spec] of wanted) {
      // New settings have asked for another run, and their clips must not wait behind these.
      if (wanted !== this.wanted || language !== this.deps.language() || this.stopping.signal.aborted) break;
      if (spec.voice !== voice) continue;
      try {
        if (!files.find(name)) await this.make(name, spec, rest, how);
        failedInARow = 0;
      } catch (error) {
        failures.push(error);
        if (++failedInARow === DOWN_AFTER_FAILURES) break;
      }
    }
    if (failures.length > 0) throw failures[0];
  }

  private async make(name: string, { tone, voice, words }: SpokenSpec, rest: Rest, how: SpeechOptions): Promise<void> {
    const { signal } = this.stopping;
    const speech = await speak(rest, voice, words, how, signal);
    await this.deps.files.write(name, await renderClip(tone, speech, signal));
  }
}

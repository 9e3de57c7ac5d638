import { randomBytes } from "node:crypto";
import * as z from "zod/mini";
import { sendFile } from "../../base/http-server.ts";
import { PAGE_DIR } from "../../storage/assets.ts";
import type { Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import { ClipFiles } from "./clip-files.ts";
import { Clips } from "./clips.ts";
import type { Clip, ClipSpec, SpeechOptions } from "./contract.ts";
import { TONES, toneFile } from "./logic/tones.ts";
import { ServingCheck } from "./serving-check.ts";
import { installTones } from "./tone-files.ts";

export { voiceLanguage } from "./logic/voices.ts";

/** What speakers play: the tones, and clips of a tone with words. */
export interface ClipsFeature extends Feature, Pick<Clips, "want" | "get" | "speechOptions"> {
  /** A speaker needs the sounds, and Home Assistant answers 404 for them. `refresh` is called when it changes. */
  readonly notServed: boolean;
}

export const clipsFeature: FeatureDefinition<ClipsFeature> = { name: "clips", create };

function create(context: FeatureContext): ClipsFeature {
  const { www, log, core } = context;
  const files = new ClipFiles(www, context.options.sensor_name);
  const clips = new Clips({ files, log, language: () => context.options.language, secret: secretOf(context) });
  const tones = www.task(() => installTones(www));
  let sample: ClipSpec | undefined;
  const check = new ServingCheck({
    notifications: core?.notifications,
    log,
    isAddOn: context.environment.supervisor !== undefined,
    wwwIsNew: context.wwwIsNew,
    async prepare() {
      if (!sample) return undefined;
      tones.request(0);
      await tones.flush();
      files.scan();
      return clips.get(sample).path;
    },
    onChange: context.refresh,
  });
  return {
    want(specs: readonly ClipSpec[]): void {
      if (Boolean(sample) !== specs.length > 0) {
        tones.request(0);
        check.request();
      }
      sample = specs[0];
      clips.want(specs);
    },
    get: (spec: ClipSpec): Clip => clips.get(spec),
    speechOptions: (voice: string): SpeechOptions | undefined => clips.speechOptions(voice),
    get notServed() {
      return check.notServed;
    },
    routes: TONES.map(toneFile).map((name) => ({
      path: `/${name}`,
      handle: (_, response) => sendFile(response, PAGE_DIR, name),
    })),
    tasks: [
      {
        what: "make the speakers' clips",
        async run(session, rest) {
          clips.onConnect(session, rest);
          check.onConnect(session, rest);
        },
      },
    ],
    start() {
      files.scan();
      // The card plays them too.
      if (context.options.dashboard) tones.request(0);
    },
    stop: () => Promise.all([clips.stop(), check.stop()]),
  };
}

/** It is made when the first private clip is, so that most installations save nothing. */
function secretOf({ saved }: FeatureContext): () => string {
  const part = saved.open("clips", z.object({ secret: z.optional(z.string()) }), {});
  return () => {
    const secret = part.value.secret ?? randomBytes(16).toString("hex");
    if (secret !== part.value.secret) part.save({ secret });
    return secret;
  };
}

import { once } from "node:events";
import { existsSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { TimeoutError } from "../../../src/base/pacing.ts";
import { clipsFeature } from "../../../src/features/clips/index.ts";
import { Folder } from "../../../src/storage/folder.ts";
import { SavedParts } from "../../../src/storage/saved-parts.ts";
import { scratch } from "../../support/product.ts";
import { sleep, until } from "../../support/wait.ts";
import { wav } from "./audio.ts";

const SIREN = { tone: "siren", words: "Rockets.", voice: "tts.piper" };
const ALL_CLEAR = { tone: "all-clear", words: "Come out.", voice: "tts.piper" };
const TONE_ALONE = { path: "/local/red_alert/tones/siren.mp3", seconds: 3, hasWords: false };

afterEach(() => vi.restoreAllMocks());

/** The feature alone. test/household has it beside a real Core. */
function start({ dir = scratch(), state = {}, base = "red_alert", wwwIsNew = false, supervisor } = {}) {
  const warnings = [];
  const log = { warn: (line) => warnings.push(line), info() {}, debug() {} };
  const core = {
    spoken: [],
    timeouts: 0,
    refuses: () => false,
    serves: true,
    assistants: [],
    internal: null,
    notes: new Map(),
  };
  const answers = {
    "tts/engine/list": () => ({
      providers: [{ engine_id: "tts.piper", supported_languages: ["en_GB", "en_US", "he_IL"] }],
    }),
    "tts/engine/voices": ({ language }) => ({
      voices: ["a-low", "b-medium", "c-high"].map((name) => ({ voice_id: `${language}-${name}` })),
    }),
    "assist_pipeline/pipeline/list": () => ({ pipelines: core.assistants }),
    "network/url": () => ({ internal: core.internal }),
  };
  const fileOf = (path) => join(dir, path.replace("/local", ""));
  async function request(method, path, body) {
    if (path.startsWith("/local")) return { status: core.serves && existsSync(fileOf(path)) ? 200 : 404 };
    if (method === "GET" && core.timeouts-- > 0) throw new TimeoutError("no answer in 5 s");
    if (method === "GET")
      return core.refuses(core.spoken.at(-1).message) ? { status: 500 } : { status: 200, body: wav([0.2]) };
    core.spoken.push(JSON.parse(body));
    return { status: 200, body: Buffer.from('{"path":"/api/tts_proxy/x.wav"}') };
  }
  const options = { sensor_name: base, language: "en", dashboard: false };
  const www = new Folder(dir, "www", log);
  const refresh = vi.fn();
  const clips = clipsFeature.create({
    options,
    www,
    log,
    wwwIsNew,
    refresh,
    saved: new SavedParts(state, log, () => undefined),
    environment: { supervisor },
    core: { notifications: { set: (topic, note) => core.notes.set(topic, note) } },
  });
  clips.start();
  onTestFinished(() => Promise.all([clips.stop(), www.finish()]));
  const session = { isOpen: true, ask: async (message) => answers[message.type](message) };
  const connect = () => clips.tasks[0].run(session, { request });
  const made = (spec) => until(() => clips.get(spec).hasWords && clips.get(spec), `the clip "${spec.words}"`);
  return { clips, core, dir, state, options, warnings, refresh, connect, made, fileOf };
}

async function withClips(specs, given) {
  const it = start(given);
  it.clips.want(specs);
  await it.connect();
  for (const spec of specs) await it.made(spec);
  return it;
}

test("the tone alone rings until a clip is made, and after a restart the clip needs neither Core nor the voice", async () => {
  const { clips, connect, made, fileOf, dir } = start();
  clips.want([SIREN]);
  expect(clips.get(SIREN)).toEqual(TONE_ALONE);
  await connect();
  const clip = await made(SIREN);
  expect(clip.seconds).toBeCloseTo(9.3, 0);
  expect([clip, TONE_ALONE].map(({ path }) => existsSync(fileOf(path)))).toEqual([true, true]);
  expect(clips.get({ ...SIREN, voice: undefined })).toEqual(TONE_ALONE);
  expect(start({ dir }).clips.get(SIREN)).toEqual(clip);
});

test("Piper is told its speaker, and is asked again in a new language", async () => {
  const { clips, core, options, made } = await withClips([SIREN]);
  expect(clips.speechOptions("tts.piper")).toEqual({ language: "en_US", options: { voice: "en_US-b-medium" } });
  options.language = "he";
  core.assistants = [{ tts_voice: "en_US-a-low" }, { tts_voice: "he_IL-c-high" }];
  expect([clips.get(SIREN), clips.speechOptions("tts.piper")]).toEqual([TONE_ALONE, undefined]);
  clips.want([SIREN]);
  await made(SIREN);
  expect(core.spoken.map(({ language, options }) => `${language} ${options.voice}`)).toEqual([
    "en_US en_US-b-medium",
    "he_IL he_IL-c-high",
  ]);
});

test("a sentence that fails holds up no other, is tried again, and costs one warning without its words", async () => {
  const { clips, core, connect, made, warnings } = start();
  core.refuses = (words) => words === SIREN.words;
  clips.want([{ ...SIREN, voice: "tts.gone" }, SIREN, ALL_CLEAR]);
  await connect();
  await made(ALL_CLEAR);
  expect(clips.get(SIREN)).toEqual(TONE_ALONE);
  core.refuses = () => false;
  await made(SIREN);
  expect(warnings).toEqual([
    expect.stringMatching(/tts\.gone.*no such voice/),
    expect.stringMatching(/tts\.piper.*500/),
  ]);
  expect(warnings.join()).not.toContain("Rockets");
});

test("a voice that is slower than one request is waited for", async () => {
  const { clips, core, connect, made, warnings } = start();
  core.timeouts = 4;
  clips.want([SIREN]);
  await connect();
  await made(SIREN);
  expect([core.spoken.length, warnings]).toEqual([1, []]);
});

test("a voice that is down is not asked for every sentence, and when it is back the siren comes first", async () => {
  const { clips, core, connect, made, warnings } = start();
  core.refuses = () => true;
  clips.want([SIREN, ...["b", "c", "d", "e"].map((words) => ({ ...ALL_CLEAR, words }))]);
  await connect();
  await until(() => warnings.length > 0);
  core.refuses = () => false;
  await made(SIREN);
  expect(core.spoken.slice(0, 4).map(({ message }) => message)).toEqual([SIREN.words, "b", "c", SIREN.words]);
});

test("a clip that names a place has a name of its own in each installation, and keeps it", async () => {
  const named = { ...SIREN, isPrivate: true };
  const [mine, theirs] = await Promise.all([withClips([named]), withClips([named])]);
  expect(mine.clips.get(named).path).not.toBe(theirs.clips.get(named).path);
  const state = JSON.parse(JSON.stringify(mine.state));
  expect(start({ dir: mine.dir, state }).clips.get(named)).toEqual(mine.clips.get(named));
});

test("an old clip outlasts any ring that plays it and then goes, but another installation's stays", async () => {
  const { clips, dir, made } = await withClips([SIREN]);
  await withClips([SIREN], { dir, base: "cabin" });
  const kept = (base) =>
    readdirSync(join(dir, "red_alert/clips", base)).map((name) => name.replace(/-\w{32}\.mp3/, ""));
  clips.want([ALL_CLEAR]);
  await made(ALL_CLEAR);
  await sleep(100);
  expect(kept("red_alert")).toEqual(["all-clear", "siren"]);
  // As if the settings had last changed seven minutes ago.
  vi.spyOn(performance, "now").mockReturnValueOnce(performance.now() - 7 * 60_000);
  clips.want([ALL_CLEAR, { ...SIREN, voice: "tts.gone" }]);
  await vi.waitFor(() => expect(kept("red_alert")).toEqual(["all-clear"]), 10_000);
  expect(kept("cabin")).toEqual(["siren"]);
});

test("files that somebody deleted are made again", async () => {
  const { clips, dir, connect, fileOf } = await withClips([SIREN]);
  const paths = [clips.get(SIREN).path, TONE_ALONE.path];
  rmSync(join(dir, "red_alert"), { recursive: true });
  await connect();
  await until(() => paths.every((path) => existsSync(fileOf(path))), "the files");
  expect(clips.notServed).toBe(false);
});

describe("whether Home Assistant serves the sounds", () => {
  const supervisor = {};
  const checked = ({ core }) => until(() => core.notes.has("tones"), "the check");

  test("matters only while there is a speaker", async () => {
    const it = start();
    it.core.serves = false;
    await it.connect();
    await checked(it);
    expect(it.clips.notServed).toBe(false);
    it.clips.want([{ tone: "siren" }]);
    await until(() => it.clips.notServed);
    expect(it.core.notes.get("tones").message.en).toContain("Restart Home Assistant");
    it.core.serves = true;
    await it.connect();
    await until(() => !it.clips.notServed);
    expect([it.core.notes.get("tones"), it.refresh.mock.calls.length]).toEqual([undefined, 2]);
  });

  test.each([
    [404, false, true],
    [200, true, false],
    [502, true, true],
    [502, false, false],
  ])(
    "an add-on asks at Core's own address, with no token: HTTP %i, new folder %s",
    async (status, wwwIsNew, notServed) => {
      const asked = [];
      const server = createServer(({ url, headers }, response) => {
        asked.push([url, headers.authorization]);
        response.writeHead(status).end();
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => server.close());
      const it = start({ supervisor, wwwIsNew });
      it.core.internal = `http://127.0.0.1:${server.address().port}`;
      it.clips.want([{ tone: "siren" }]);
      await it.connect();
      await checked(it);
      expect([it.clips.notServed, asked]).toEqual([notServed, [[TONE_ALONE.path, undefined]]]);
    },
  );

  test("an add-on that cannot ask goes by a new folder, until Core has been away", async () => {
    const it = start({ supervisor, wwwIsNew: true });
    it.clips.want([{ tone: "siren" }]);
    await it.connect();
    await until(() => it.clips.notServed);
    await it.connect();
    await until(() => !it.clips.notServed);
  });
});

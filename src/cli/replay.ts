import { once } from "node:events";
import { resolve } from "node:path";
import { Playback } from "../app/playback.ts";
import { Catalog } from "../areas/catalog.ts";
import { UserError } from "../base/errors.ts";
import { isoTime } from "../base/time.ts";
import { alarmsOf } from "../features/alarms/index.ts";
import { alertEvent, mqttMessage } from "../features/events/index.ts";
import { Explanation, Summary } from "../features/explain/index.ts";
import { PublicFiles } from "../features/files/index.ts";
import { PictureFile } from "../features/map/index.ts";
import { entityViewer } from "../features/sensors/index.ts";
import { renderEntity } from "../home-assistant/entity.ts";
import { mqttTopicOf, type Options } from "../options/types.ts";
import { FeedError } from "../sources/failure.ts";
import type { Update } from "../status/update.ts";
import { loadCatalog } from "../storage/area-store.ts";
import { bundledList, bundledOutlines } from "../storage/assets.ts";
import { Folder } from "../storage/folder.ts";
import { configure, type Flags } from "./environment.ts";
import { readRecording } from "./recording.ts";
import { withHelpHint } from "./usage.ts";

/** Gives a function from an update to the lines of what Home Assistant would have seen, in the order it would. */
export function transcriber(options: Options, withAttributes: boolean): (update: Update) => object[] {
  const base = options.sensor_name;
  const topic = mqttTopicOf(options);
  const last = new Map<string, string>();
  const entitiesOf = entityViewer();
  return ({ snapshot, cityEvents, news }) => {
    const changes = entitiesOf(snapshot).flatMap((view) => {
      const entity = withAttributes ? renderEntity(view, base) : { state: view.state() };
      const json = JSON.stringify(entity);
      if (last.get(view.id) === json) return [];
      last.set(view.id, json);
      return [{ entity_id: view.id, ...entity }];
    });
    const events = news.map((item) => alertEvent(snapshot, item));
    const lines = [
      ...cityEvents.map((data) => ({ event: `${base}_city_event`, data })),
      ...changes,
      ...(options.event ? events.map((data) => ({ event: `${base}_event`, data })) : []),
      ...(topic ? events.map((event) => ({ topic, payload: mqttMessage(event) })) : []),
    ];
    return lines.map((line) => ({ at: isoTime(snapshot.now), ...line }));
  };
}

function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(""));
}

/** What prints words for a person in place of JSON, if a flag asks for that. */
function reportFor({ explain, summary }: Flags, options: Options): Explanation | Summary | undefined {
  if (explain && summary) throw new UserError(withHelpHint("Give --summary or --explain, not both"));
  const alarms = alarmsOf(options.alarms);
  if (summary) return new Summary(alarms);
  return explain ? new Explanation(alarms) : undefined;
}

export async function replay(path: string, flags: Flags): Promise<void> {
  const { options, log } = await configure(flags, process.env, process.stderr);
  const report = reportFor(flags, options);
  const recording = await readRecording(path, log.warn);
  if (!recording[0]) return log.warn(`${path} is empty.`);
  const outlines = bundledOutlines();
  const wwwDir = options.save_2_file && flags["www-dir"];
  const folder = wwwDir ? new Folder(resolve(wwwDir), "www", log) : undefined;
  const base = options.sensor_name;
  const pending = { txt: [], csv: [] };
  const files = folder && new PublicFiles({ folder, base, pending, onRowsWritten: () => undefined });
  const picture = folder && new PictureFile({ folder, base, outlines, log, onWritten: () => undefined });
  files?.start();

  const transcribe = transcriber(options, flags.attributes === true);
  const emit = (update: Update): void => {
    print(report?.linesFor(update) ?? transcribe(update).map((line) => JSON.stringify(line)));
    files?.onUpdate(update);
    picture?.onUpdate(update);
  };
  const catalog = flags["data-dir"] ? await loadCatalog(resolve(flags["data-dir"])) : new Catalog(bundledList());
  // A summary would drown among the lines about other towns' names.
  const ownLog = flags.summary ? { ...log, info: log.debug } : log;
  const playback = new Playback({ options, catalog, outlines, log: ownLog, emit }, recording[0].at);
  for (const { line, at, source, text } of recording) {
    try {
      playback.reply(at, source, text);
    } catch (error) {
      if (!(error instanceof FeedError)) throw error;
      log.warn(`Line ${line} counts as a failure of the ${source} source: ${error.message}.`);
    }
    if (process.stdout.writableNeedDrain) await once(process.stdout, "drain");
    await files?.flushRows();
  }
  playback.runOut();
  if (report) print(report.totals());
  await Promise.all([files?.stop(), picture?.stop()]);
}

import { searchAreas } from "../areas/search.ts";
import { fileNames } from "../outputs/files/names.ts";
import type { Sources } from "../sources/sources.ts";
import { PAGE_DIR, version } from "../storage/assets.ts";
import { cardShapes } from "../views/map/card-shapes.ts";
import { foundAreas } from "../views/page/found-areas.ts";
import { WebServer } from "../web/server.ts";
import type { SettingsService } from "../web/settings-routes.ts";
import type { Context } from "./context.ts";

export function createWebServer(context: Context, sources: Sources, settings: SettingsService | undefined): WebServer {
  const { options, environment, log, demo, storage, commands, scene } = context;
  return new WebServer({
    ...environment,
    ingress: environment.supervisor !== undefined,
    version: version(),
    demo,
    settings,
    log,
    scene,
    pageDir: PAGE_DIR,
    files: options.save_2_file ? fileNames(options.sensor_name) : [],
    recording: () => storage.recorder.read(),
    shapes: () => cardShapes(scene().catalog, storage.outlines),
    isTurning: () => sources.isTurning,
    search: (query) => foundAreas(searchAreas(scene().catalog, storage.outlines, query)),
    command: (command) => commands.run(command),
  });
}

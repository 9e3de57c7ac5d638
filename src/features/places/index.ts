import * as z from "zod/mini";
import { searchAreas } from "../../areas/search.ts";
import { type Route, sendJson } from "../../base/http-server.ts";
import type { Place } from "../../engine/place.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { Snapshot } from "../../status/snapshot.ts";
import type { Update } from "../../status/update.ts";
import type { SavedPart } from "../../storage/saved-parts.ts";
import type { AppEvents, Feature, FeatureContext, FeatureDefinition } from "../feature.ts";
import type { EntryMatch } from "./contract.ts";
import { FollowedEntities, type LostEntity } from "./followed-entities.ts";
import { foundAreas } from "./logic/found-areas.ts";
import { changesNote, homeNote, NO_HOME_AREA_NOTE, namesNote } from "./logic/notes.ts";

export { foundAreas } from "./logic/found-areas.ts";

export type { LostEntity };

/** Follows the places that move, tells the user of wrong or changed areas, and serves the search for areas. */
class PlacesFeature implements Feature {
  readonly tasks: CoreTask[];
  private readonly followed: FollowedEntities;
  readonly routes: Route[];
  /** The home areas that a notification has named. */
  private readonly notedHome: SavedPart<string | undefined>;
  private places: readonly Place[] = [];

  constructor(private readonly context: FeatureContext) {
    const { saved, snapshot, outlines } = context;
    this.notedHome = saved.open("notedHome", z.optional(z.string()), undefined);
    this.followed = new FollowedEntities(context);
    this.tasks = [this.followed];
    const search: Route["handle"] = (request, response) => {
      const query = new URLSearchParams(request.url?.slice("/api/areas".length)).get("q") ?? "";
      sendJson(response, 200, foundAreas(searchAreas(snapshot().catalog, outlines, query.slice(0, 100))));
    };
    this.routes = [{ path: "/api/areas", handle: search }];
  }

  /** The followed entities that are gone, or have had no coordinates for an hour. A change brings an update. */
  lostEntities(timeOfDay: number): LostEntity[] {
    return this.followed.lost(timeOfDay);
  }

  start(): void {
    this.context.bus.on("areasUpdated", this.onAreasUpdated).on("tick", this.followed.tick);
  }

  onUpdate({ snapshot: { places } }: Update): void {
    if (places === this.places) return;
    this.places = places;
    this.notify(places);
  }

  stop(): void {
    this.context.bus.off("areasUpdated", this.onAreasUpdated).off("tick", this.followed.tick);
  }

  pageState({ places }: Snapshot): { matches: EntryMatch[] } {
    return {
      matches: places.flatMap(({ name, coverage }) => coverage.entries.map((entry) => ({ place: name, ...entry }))),
    };
  }

  /** Each kind has its own notification: on a first start both arrive within seconds, and one would replace the other. */
  private readonly onAreasUpdated = (...[changes, update]: AppEvents["areasUpdated"]): void => {
    if (changes.length > 0) this.context.core?.notifications.once(`areas_${update}`, changesNote(changes, update));
  };

  private notify(places: readonly Place[]): void {
    const notifications = this.context.core?.notifications;
    if (!notifications) return;
    const { notedHome } = this;
    notifications.set("names", namesNote(places));
    const areas = places[0]?.coverage.entries.find(({ kind }) => kind === "position")?.areas;
    if (areas?.length) {
      const names = areas.join("\n");
      // News, not a problem: it is told once, and stays away once it is dismissed.
      if (notedHome.value !== names) notifications.set("home", homeNote(areas), () => notedHome.save(names));
      return;
    }
    // With no position in use, as after `city_names` is set, neither notification is true any more.
    notifications.set("home", areas && NO_HOME_AREA_NOTE);
    if (notedHome.value !== undefined) notedHome.save(undefined);
  }
}

export const placesFeature: FeatureDefinition<PlacesFeature> = {
  name: "places",
  restartsOn: ["city_names", "auto_home", "places"],
  create: (context) => new PlacesFeature(context),
};

import { Coverage } from "../../areas/coverage.ts";
import { isoTime } from "../../base/time.ts";
import type { PageState } from "../contract.ts";
import { type EntityView, entityViewer, snapshotOf } from "../entities/entities.ts";
import { mapData } from "../map/map-data.ts";
import { type Scene, showsTest } from "../scene.ts";

const NOWHERE = { name: "", slug: "", coverage: new Coverage(), movedAt: 0 };

/** The scene for a stranger. Not even a running test shows, or the order in which lists are cut. */
function anonymous(scene: Scene): Scene {
  return {
    ...scene,
    home: NOWHERE,
    places: [],
    readiness: undefined,
    lastTest: undefined,
    timeline: undefined,
    shown: scene.real,
    isTest: scene.isTest && !showsTest(scene),
  };
}

/** The sensor in Home Assistant cannot say that Home Assistant is down. The page's copy of it can. */
function withPresentProblems(scene: Scene): Scene {
  const { readiness } = scene;
  return { ...scene, readiness: readiness && { ...readiness, sensor: readiness.page.problems } };
}

function lastTestOf(scene: Scene): PageState["test"] {
  const { lastTest, offset } = scene;
  return lastTest && { place: lastTest.place, at: isoTime(lastTest.at + offset), running: showsTest(scene) };
}

export function pageViewer(
  fixed: Pick<PageState, "version" | "read_only" | "demo">,
): (scene: Scene, downloads: PageState["downloads"]) => PageState {
  const view = entityViewer();
  return (given, downloads) => {
    const scene = fixed.read_only ? anonymous(given) : withPresentProblems(given);
    const { base } = scene.display;
    const isShown = ({ isMine }: EntityView): boolean => !(isMine && fixed.read_only);
    return {
      ...fixed,
      now: isoTime(scene.now + scene.offset),
      sensor_name: base,
      entities: Object.fromEntries(
        view(scene)
          .filter(isShown)
          .map((entity) => [entity.id, snapshotOf(entity, base)]),
      ),
      map: { ...mapData(scene), shapes: scene.catalog.shapesVersion },
      matches: scene.places.flatMap(({ name, coverage }) =>
        coverage.entries.map((entry) => ({ place: name, ...entry })),
      ),
      downloads,
      core: given.readiness?.core ?? "none",
      readiness: scene.readiness?.page,
      test: lastTestOf(scene),
      ...((!fixed.read_only && scene.alarms) || { outcomes: [], answers: [] }),
    };
  };
}

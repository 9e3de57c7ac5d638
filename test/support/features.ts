import { createContext } from "../../src/app/context.ts";
import { EMPTY_STATE } from "../../src/engine/state.ts";
import { Folder } from "../../src/storage/folder.ts";
import { catalog, outlines, testLog } from "./play.ts";

/** Every feature, made but not started, looking at what `p` has played. Nothing is written. */
export function featuresOf(p) {
  const log = testLog();
  const folder = new Folder("/nonexistent", "data", log);
  const storage = { data: folder, www: folder, outlines, areas: { catalog }, state: EMPTY_STATE, mayWrite: false };
  const deps = { options: p.options, faults: [], given: {}, locked: [], environment: {}, log, demo: false };
  const context = createContext(deps, storage, { onUpdate: () => undefined });
  context.snapshot = () => p.monitor().snapshot;
  return context.features;
}

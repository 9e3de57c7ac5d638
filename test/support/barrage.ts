import { bundledList } from "../../src/storage/assets.ts";

/** As many areas as the widest real payload named, on 1 October 2024. */
export const barrageAreas = () =>
  bundledList()
    .areas.map(([, { he }]) => he)
    // The list has one industrial zone under two spellings, which count as one area.
    .filter((name) => !name.startsWith("איזור"))
    .slice(0, 855);

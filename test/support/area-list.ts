import { bundledList } from "../../src/storage/assets.ts";

/** An official list made from the bundled one. `changes` maps a name to fields of its row, or to null to drop it. */
export function officialList(changes = {}, added = []) {
  const { areas, districts } = bundledList();
  const rows = areas
    .filter(([, { he }]) => changes[he] !== null)
    .map(([id, { he }, district, seconds]) => ({
      id: `${id}`,
      label_he: he,
      areaname: districts[district].he,
      migun_time: seconds,
      ...changes[he],
    }));
  return [...rows, ...added];
}

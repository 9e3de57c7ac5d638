/** What is marked on a map, in the browser and in the picture alike. */
import type { MapGroup, Names } from "../contract.ts";
import type { Box } from "./labels.ts";

/** An area with a status: one of its shapes, or just a point. */
export interface Marker<Shape, Group extends MapGroup = MapGroup> {
  name: string;
  status: MapGroup["status"];
  group: Group;
  shape?: Shape;
  box: Box;
}

/** A group for the whole country marks every shape that no other group names. */
export function markersOf<Shape extends { names: Names; box: Box }, Group extends MapGroup>(
  groups: readonly Group[],
  shapes: ReadonlyMap<number, Shape>,
  project: (lon: number, lat: number) => [number, number],
): Marker<Shape, Group>[] {
  const onShape = (group: Group, name: string, shape: Shape): Marker<Shape, Group> => ({
    name,
    status: group.status,
    group,
    shape,
    box: shape.box,
  });
  const named = groups.flatMap((group) =>
    group.areas.flatMap(({ name, ids, at }): Marker<Shape, Group>[] => {
      if (at) return [{ name, status: group.status, group, box: [...project(...at), ...project(...at)] }];
      return ids.flatMap((id) => shapes.get(id) ?? []).map((shape) => onShape(group, name, shape));
    }),
  );
  const country = groups.find((group) => group.everywhere);
  if (!country) return named;
  const taken = new Set(named.map(({ shape }) => shape));
  const others = [...shapes.values()].filter((shape) => !taken.has(shape));
  return [...named, ...others.map((shape) => onShape(country, shape.names[0], shape))];
}

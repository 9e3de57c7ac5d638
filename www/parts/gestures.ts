import type { Camera } from "./camera.ts";

export interface GestureListener {
  onMoved(): void;
  /** A hover or a tap. `point` is undefined when the mouse has left the map. */
  onPoint(point: [number, number] | undefined, isTap: boolean): void;
}

const TAP_SLOP = 6;
const KEY_STEP = 40;
const ARROWS: Readonly<Record<string, [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Drag, pinch, wheel and keys move the camera; a hover or a tap points. */
export function listenForGestures(surface: HTMLElement, camera: Camera, { onMoved, onPoint }: GestureListener): void {
  const pointers = new Map<number, [number, number]>();
  let travelled = 0;
  const pointOf = (event: MouseEvent): [number, number] => {
    const { left, top } = surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  surface.addEventListener("pointerdown", (event) => {
    if (pointers.size === 0) travelled = 0;
    pointers.set(event.pointerId, pointOf(event));
    surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener("pointermove", (event) => {
    const [x, y] = pointOf(event);
    const from = pointers.get(event.pointerId);
    if (!from) return onPoint([x, y], false);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    pointers.set(event.pointerId, [x, y]);
    travelled += Math.hypot(x - from[0], y - from[1]);
    if (travelled < TAP_SLOP) return;
    if (other)
      camera.zoom(
        Math.hypot(x - other[0], y - other[1]) / (Math.hypot(from[0] - other[0], from[1] - other[1]) || 1),
        ...other,
      );
    else camera.pan(x - from[0], y - from[1]);
    onMoved();
  });
  surface.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < TAP_SLOP) onPoint(pointOf(event), true);
  });
  surface.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
  surface.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && onPoint(undefined, false));
  surface.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      camera.zoom(2 ** (-event.deltaY / (event.deltaMode === 0 ? 300 : 10)), ...pointOf(event));
      onMoved();
    },
    { passive: false },
  );
  surface.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    camera.pan(arrow[0] * KEY_STEP, arrow[1] * KEY_STEP);
    onMoved();
  });
}

export const WIDTH = 800;
export const HEIGHT = 640;
/** How often one outline may cross one row of pixels. The coast, which does so most, stays well below. */
const MAX_CROSSINGS = 64;

/** Where a ring's numbers land on the picture: `x * scaleX + left`, and so on. */
export interface Placement {
  scaleX: number;
  scaleY: number;
  left: number;
  top: number;
}

/** A picture of one byte a pixel, as PNG wants it: each line starts with a filter byte, which stays 0. */
export class Raster {
  readonly lines = new Uint8Array((WIDTH + 1) * HEIGHT);
  // Allocated once, since each picture fills 1,400 shapes, often in the middle of a barrage.
  private readonly crossings = new Uint16Array(HEIGHT * MAX_CROSSINGS);
  private readonly counts = new Uint8Array(HEIGHT);

  /** Fills by scan lines, and returns the number of pixels filled. */
  polygon(ring: Int32Array, { scaleX, scaleY, left, top }: Placement, colour: number): number {
    const { crossings, counts } = this;
    let first = HEIGHT;
    let last = 0;
    let fromRow = Math.ceil((ring[ring.length - 1] as number) * scaleY + top);
    for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
      const toRow = Math.ceil((ring[at + 1] as number) * scaleY + top);
      if (toRow === fromRow) continue;
      const low = Math.max(0, Math.min(fromRow, toRow));
      const high = Math.min(HEIGHT, Math.max(fromRow, toRow));
      fromRow = toRow;
      const x = ring[before] as number;
      const y = ring[before + 1] as number;
      const slope = ((ring[at] as number) - x) / ((ring[at + 1] as number) - y);
      for (let row = low; row < high; row++) {
        const column = Math.min(
          WIDTH,
          Math.max(0, Math.round((x + ((row - top) / scaleY - y) * slope) * scaleX + left)),
        );
        const start = row * MAX_CROSSINGS;
        let slot = start + (counts[row] as number);
        if (slot === start + MAX_CROSSINGS) continue;
        for (; slot > start && (crossings[slot - 1] as number) > column; slot--)
          crossings[slot] = crossings[slot - 1] as number;
        crossings[slot] = column;
        counts[row] = (counts[row] as number) + 1;
      }
      if (low < first) first = low;
      if (high > last) last = high;
    }
    let size = 0;
    for (let row = first; row < last; row++) {
      for (let slot = row * MAX_CROSSINGS, end = slot + (counts[row] as number); slot + 1 < end; slot += 2) {
        size += this.span(row, crossings[slot] as number, crossings[slot + 1] as number, colour);
      }
      counts[row] = 0;
    }
    return size;
  }

  disc(x: number, y: number, radius: number, colour: number): void {
    for (let row = Math.max(0, Math.ceil(y - radius)); row <= Math.min(HEIGHT - 1, y + radius); row++) {
      const half = Math.sqrt(radius ** 2 - (row - y) ** 2);
      this.span(row, Math.max(0, Math.round(x - half)), Math.min(WIDTH, Math.round(x + half)), colour);
    }
  }

  private span(row: number, from: number, to: number, colour: number): number {
    const start = row * (WIDTH + 1) + 1;
    // Calling `fill` is slower than a loop for the few pixels that most areas have.
    if (to - from > 16) this.lines.fill(colour, start + from, start + to);
    else for (let at = start + from; at < start + to; at++) this.lines[at] = colour;
    return to - from;
  }
}

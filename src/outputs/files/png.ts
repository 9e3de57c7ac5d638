import { setImmediate as nextTurn } from "node:timers/promises";
import { promisify } from "node:util";
import { crc32, deflate } from "node:zlib";
import { PALETTE } from "../../views/map/picture.ts";
import { HEIGHT, type Raster, WIDTH } from "../../views/map/raster.ts";

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
const EIGHT_BIT_PALETTE = [8, 3, 0, 0, 0];

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, data: Buffer): Buffer {
  const body = Buffer.concat([Buffer.from(type), data]);
  return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
}

/** A palette PNG of the last step of a drawing. Other work gets its turn between the steps, and during the compression. */
export async function encodePng(drawing: Iterable<Raster>): Promise<Buffer> {
  let lines = new Uint8Array();
  for (const step of drawing) {
    lines = step.lines;
    await nextTurn();
  }
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([uint32(WIDTH), uint32(HEIGHT), Buffer.from(EIGHT_BIT_PALETTE)])),
    chunk("PLTE", Buffer.concat(PALETTE.map((colour) => uint32(colour).subarray(1)))),
    chunk("IDAT", await promisify(deflate)(lines, { level: 3 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

import { promisify } from "node:util";
import { crc32, deflate } from "node:zlib";
import type { Raster } from "../../views/picture.ts";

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

/** A palette PNG. The compression runs off the main thread. */
export async function encodePng({ width, height, palette, pixels }: Raster): Promise<Buffer> {
  // Each line starts with its filter, which stays 0.
  const lines = Buffer.alloc((width + 1) * height);
  for (let y = 0; y < height; y++) lines.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  return Buffer.concat([
    SIGNATURE,
    chunk("IHDR", Buffer.concat([uint32(width), uint32(height), Buffer.from(EIGHT_BIT_PALETTE)])),
    chunk("PLTE", Buffer.concat(palette.map((colour) => uint32(colour).subarray(1)))),
    chunk("IDAT", await promisify(deflate)(lines, { level: 3 })),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

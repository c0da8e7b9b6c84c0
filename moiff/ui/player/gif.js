// Writes an animated GIF (the GIF89a specification), here so that it works offline too.

const SHADES = 12;
// This palette entry lets the frame before show through.
const UNCHANGED = 255;
const CLEAR = 256;
const END = 257;
const MOST_CODES = 4096;

const word = (value) => [value & 255, value >> 8];
const letters = (text) => [...text].map((letter) => letter.charCodeAt(0));

/** All that the player draws is one of a few colours, seen through, on the paper. */
export function shadesOf(paper, colors) {
  const shades = (color) =>
    Array.from({ length: SHADES }, (_, step) =>
      paper.map((value, part) => Math.round(value + ((color[part] - value) * (step + 1)) / SHADES)),
    );
  return [paper, ...colors.flatMap(shades)].slice(0, UNCHANGED);
}

export class Gif {
  // The nearest palette entry to each colour met so far.
  nearest = new Map();

  constructor(width, height, palette) {
    this.size = [...word(width), ...word(height)];
    this.palette = palette;
    this.shown = new Uint8Array(width * height).fill(UNCHANGED);
    const table = Array.from({ length: 256 }, (_, index) => palette[index] ?? [0, 0, 0]).flat();
    const forEver = [0x21, 0xff, 11, ...letters("NETSCAPE2.0"), 3, 1, 0, 0, 0];
    this.parts = [[...letters("GIF89a"), ...this.size, 0xf7, 0, 0, ...table, ...forEver]];
  }

  entryOf(red, green, blue) {
    const key = (red << 16) | (green << 8) | blue;
    if (!this.nearest.has(key)) {
      const gaps = this.palette.map(([r, g, b]) => Math.hypot(r - red, g - green, b - blue));
      this.nearest.set(key, gaps.indexOf(Math.min(...gaps)));
    }
    return this.nearest.get(key);
  }

  /** Add a frame from a canvas's RGBA bytes. */
  add(rgba, milliseconds) {
    const changes = new Uint8Array(this.shown.length).fill(UNCHANGED);
    const pixels = new Uint32Array(rgba.buffer, rgba.byteOffset, changes.length);
    for (let at = 0; at < changes.length; at++) {
      if (pixels[at] === this.pixels?.[at]) continue;
      const entry = this.entryOf(rgba[4 * at], rgba[4 * at + 1], rgba[4 * at + 2]);
      if (entry !== this.shown[at]) changes[at] = this.shown[at] = entry;
    }
    this.pixels = pixels;
    this.parts.push([0x21, 0xf9, 4, 0b101, ...word(Math.round(milliseconds / 10)), UNCHANGED, 0]);
    this.parts.push([0x2c, 0, 0, 0, 0, ...this.size, 0, 8]);
    const bytes = compress(changes);
    for (let start = 0; start < bytes.length; start += 255) {
      const block = bytes.slice(start, start + 255);
      this.parts.push([block.length], block);
    }
    this.parts.push([0]);
  }

  bytes() {
    return Uint8Array.from([...this.parts, [0x3b]].flat());
  }
}

/** LZW: each code stands for an earlier code and one more pixel. */
function compress(entries) {
  const bytes = [];
  const longer = new Uint16Array(MOST_CODES * 256);
  let [next, width, buffer, filled] = [END + 1, 9, 0, 0];
  const write = (code) => {
    buffer |= code << filled;
    for (filled += width; filled >= 8; filled -= 8, buffer >>= 8) bytes.push(buffer & 255);
    if (next >= 1 << width && width < 12) width += 1;
  };
  write(CLEAR);
  let code = entries[0];
  for (let at = 1; at < entries.length; at++) {
    const key = code * 256 + entries[at];
    if (longer[key]) {
      code = longer[key];
      continue;
    }
    write(code);
    code = entries[at];
    if (next < MOST_CODES) longer[key] = next++;
    else {
      write(CLEAR);
      longer.fill(0);
      [next, width] = [END + 1, 9];
    }
  }
  write(code);
  write(END);
  return filled ? [...bytes, buffer] : bytes;
}

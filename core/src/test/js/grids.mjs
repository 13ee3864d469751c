// The grids of format 2, which turn a number into the bytes of its cell.
import { double, n, words } from "./bytes.mjs";

export const exact = (x) => "\x01" + double(x);

const cellIndex = (y) => (Math.abs(y) < 2 ** 52 ? Math.floor(y + 0.3819660112501051) : undefined);

function cell(x, cells) {
  const k = cellIndex(x * cells);
  return k === undefined ? exact(x) : n(k >= 0 ? 4 * k : -4 * k - 2);
}

function ring(items) {
  const once = items.join("");
  const twice = once + once;
  let least = once;
  let start = 0;
  for (const item of items) {
    const turned = twice.slice(start, start + once.length);
    if (turned < least) least = turned;
    start += item.length;
  }
  return n(items.length) + least;
}

const grid = (byte, perMetre, bits, offset) => ({
  byte,
  ring,
  length: (x, metres) => cell(x, metres * perMetre),
  angle: (x) => cell(x, 2 ** bits),
  real(x) {
    const [high, low] = words(Math.abs(x));
    const k = high * 2 ** (bits - 20) + Math.floor((low + offset) / 2 ** (52 - bits));
    return n(x >= 0 || k === 0 ? 4 * k : 4 * k - 2);
  },
});

export const NORMAL = grid(0, 1e5, 30, 1602083);
export const FAR = grid(1, 1e5, 40, 1564);
export const FINE = grid(2, 1e9, 40, 1564);
export const EXACT = {
  byte: 3,
  ring: (items) => n(items.length) + items.join(""),
  length: exact,
  angle: exact,
  real: exact,
};

// What a length adds to the span of its part.
export function spanOf(x, metres) {
  const k = cellIndex(x * (metres * 1e5));
  if (k === undefined) return 64;
  const high = Math.floor(Math.abs(k) / 2 ** 32);
  return high ? 64 - Math.clz32(high) : 32 - Math.clz32(Math.abs(k));
}

export function chooseGrid({ zoom, span }, least) {
  let chosen = EXACT;
  if (zoom === 0 && span <= 41) chosen = span <= 27 ? NORMAL : FAR;
  else if (zoom <= 13 && span <= 41 - zoom) chosen = FINE;
  return least.byte > chosen.byte ? least : chosen;
}

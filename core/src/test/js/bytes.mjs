// The building blocks of every digest. Bytes are held as strings with one character for each byte, so that
// JavaScript's own string order is unsigned byte order.
import { createHash } from "node:crypto";

export const H = (bytes) => createHash("sha256").update(bytes, "latin1").digest("latin1");
export const hex = (bytes) => Buffer.from(bytes, "latin1").toString("hex");
export const toUtf8 = (text) => Buffer.from(text, "utf8").toString("latin1");
export const fromUtf8 = (bytes) => Buffer.from(bytes, "latin1").toString("utf8");

// Unsigned LEB128. It divides rather than shifts, since counts pass 32 bits.
export function n(count) {
  let bytes = "";
  for (; count >= 128; count = Math.floor(count / 128)) bytes += String.fromCharCode((count % 128) + 128);
  return bytes + String.fromCharCode(count);
}

export const t = (bytes) => n(bytes.length) + bytes;
export const sorted = (items) => n(items.length) + [...items].sort().join("");
export const distinct = (items) => [...new Set(items)];

const scratch = Buffer.alloc(8);

export function double(x) {
  scratch.writeDoubleBE(x === 0 ? 0 : x);
  return scratch.toString("latin1");
}

// The high and the low 32 bits of a double.
export function words(x) {
  scratch.writeDoubleBE(x);
  return [scratch.readUInt32BE(0), scratch.readUInt32BE(4)];
}

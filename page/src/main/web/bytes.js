// Bytes in their several spellings.

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

const PART_BYTES = 8192;

/** One character for each byte. @param {Uint8Array} bytes */
export function toBinary(bytes) {
  let text = "";
  for (let at = 0; at < bytes.length; at += PART_BYTES)
    text += String.fromCharCode(...bytes.subarray(at, at + PART_BYTES));
  return text;
}

/** @param {string} text */
export const fromBinary = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
/** @param {Uint8Array} bytes */
export const toBase64 = (bytes) => btoa(toBinary(bytes));
/** @param {string} text */
export const fromBase64 = (text) => fromBinary(atob(text));
/** @param {Uint8Array} bytes */
export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
/** @param {Uint8Array} one @param {Uint8Array} other */
export const equal = (one, other) => toBinary(one) === toBinary(other);
/** @param {Uint8Array} whole @param {Uint8Array} part */
export const includes = (whole, part) => toBinary(whole).includes(toBinary(part));
/** @param {number} length */
export const random = (length) => crypto.getRandomValues(new Uint8Array(length));
/** @param {Bytes} bytes */
export const digest = async (bytes) => new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
/** @param {string} label @param {string} base64 */
export const toPem = (label, base64) =>
  `-----BEGIN ${label}-----\n${base64.replace(/.{1,64}/g, "$&\n")}-----END ${label}-----\n`;

// Finds the end of a STEP string and decodes its escapes.
import { fromUtf8, toUtf8 } from "./bytes.mjs";

const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const PLAIN = /'([^'\\\x80-\xff]*)'(?!')/y;
const ESCAPE =
  /\\(?:\\|X\\([0-9A-Fa-f]{2})|X2\\((?:[0-9A-Fa-f]{4})*)\\X0\\|X4\\((?:[0-9A-Fa-f]{8})*)\\X0\\|P([A-I])\\|S\\([\x00-\x7f]))/y;
const HIGH_BYTES = /[\x80-\xff]+/y;

function matchAt(pattern, source, at) {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

// The text of a run of code points in hex, or undefined if they make no escape.
function codePoints(digits, width) {
  let text = "";
  for (let i = 0; i < digits.length; i += width) {
    const point = parseInt(digits.slice(i, i + width), 16);
    if (point > 0x10ffff) return undefined;
    text += String.fromCodePoint(point);
  }
  return text.isWellFormed() ? text : undefined;
}

function inPart(part, byte) {
  const text = new TextDecoder(`iso-8859-${part}`).decode(Uint8Array.of(byte));
  return text === "\ufffd" ? String.fromCharCode(byte) : text;
}

// Whether a run of apostrophes after \S\, which ends before `at`, closes the string.
function closes(source, at) {
  if (matchAt(/ *\/\*/y, source, at)) return true;
  if (!matchAt(/ *[,)]/y, source, at)) return false;
  const next = matchAt(/[';]|\/\*/g, source, at);
  if (!next) return false;
  const before = source.slice(at, next.index).replace(/ +$/, "").at(-1);
  return next[0] === "/*" || (next[0] === "'" ? before === "," || before === "(" : before === ")");
}

// Reads the string that opens at `start`. Gives its UTF-8 and the position after it.
export function readString(source, start) {
  const plain = matchAt(PLAIN, source, start);
  if (plain) return [plain[1], start + plain[0].length];

  const pieces = []; // Decoded text, or { raw } for bytes whose encoding is known only at the end.
  let part = 1;
  let at = start + 1;
  for (let open = true; open;) {
    if (at >= source.length) throw new Error("a string does not end");
    let match;
    if (source[at] === "'") {
      open = source[at + 1] === "'";
      if (open) pieces.push("'");
      at += open ? 2 : 1;
    } else if ((match = matchAt(/\\S\\('+)/y, source, at))) {
      at += match[0].length;
      open = !closes(source, at);
      const content = match[1].length - (open ? 0 : 1);
      pieces.push(content ? inPart(part, 0xa7) + "'".repeat(Math.ceil(Math.max(content - 2, 0) / 2)) : "\\S\\");
    } else if ((match = matchAt(ESCAPE, source, at))) {
      const [all, byte, narrow, wide, page, shifted] = match;
      let text = "\\";
      if (byte) text = codePoints(byte, 2);
      else if (narrow !== undefined) text = codePoints(narrow, 4);
      else if (wide !== undefined) text = codePoints(wide, 8);
      else if (page) [text, part] = ["", page.charCodeAt(0) - 64];
      else if (shifted) text = inPart(part, shifted.charCodeAt(0) + 128);
      pieces.push(text ?? "\\");
      at += text === undefined ? 1 : all.length;
    } else if ((match = matchAt(HIGH_BYTES, source, at))) {
      pieces.push({ raw: match[0] });
      at += match[0].length;
    } else {
      pieces.push(source[at++]);
    }
  }
  const stored = source.slice(start, at);
  const decode =
    toUtf8(fromUtf8(stored)) === stored
      ? fromUtf8
      : (raw) => raw.replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 128]);
  return [toUtf8(pieces.map((piece) => (piece.raw ? decode(piece.raw) : piece)).join("")), at];
}

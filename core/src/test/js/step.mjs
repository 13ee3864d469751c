// Reads the records of a plain STEP file. A value is one of:
//   null             $ or *
//   a number, or an array for an aggregate
//   { tag, text }    a literal (L), string (T), enumeration (E) or binary (B)
//   { type, params } a typed value
//   { ref, to }      a reference; `to` is its record, if there is one
import { readString } from "./strings.mjs";

const GAP = /(?: +|\/\*[^]*?\*\/)*/y;
const KEYWORD = /[!A-Z_][A-Z0-9_]*/iy;
const REFERENCE = /#0*([0-9]+)/y;
const NUMBER = /[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:E[+-]?[0-9]+)?/iy;
const NOT_FINITE = /[+-]?(?:[0-9]*\.?#(?:IND|INF|QNAN|SNAN)[0-9]*(?:E[+-]?[0-9]+)?|NAN(?:\((?:IND|SNAN)\))?|INFINITY|INF)(?![A-Z0-9_])/iy;
const ENUMERATION = /\.([A-Z0-9_-]*)\./iy;
const BINARY = /"([A-Z0-9_-]*)"/iy;

function number(text) {
  const x = Number(text);
  if (Math.abs(x) >= 2 ** 53 && /^[+-]?[0-9]+$/.test(text)) {
    const whole = BigInt(text);
    if (whole > 2n ** 53n || whole < -(2n ** 53n)) return { tag: "L", text: String(whole) };
  }
  return Number.isFinite(x) ? x : { tag: "L", text: text.toUpperCase() };
}

// Gives the schema label and the records, each { keyword, values }, in the order of the file.
export function readStep(buffer) {
  const source = buffer
    .toString("latin1")
    .replace(/[\x00-\x1f\x7f]/g, "")
    .replace(/^\xef\xbb\xbf/, "");
  const references = [];
  let at = 0;

  function fail(reason) {
    throw new Error(`${reason} at signed byte ${at}`);
  }
  function peek() {
    if (source[at] === " " || source[at] === "/") {
      GAP.lastIndex = at;
      GAP.test(source);
      at = GAP.lastIndex;
    }
    return source[at];
  }
  function take(pattern) {
    peek();
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  }
  const accept = (mark) => peek() === mark && ++at > 0;
  const expect = (mark) => accept(mark) || fail(`expected ${mark}`);
  const keyword = () => (take(KEYWORD) ?? fail("expected a keyword"))[0].toUpperCase();

  function list(depth) {
    if (depth > 64) fail("values nest too deep");
    expect("(");
    const items = [];
    if (accept(")")) return items;
    do items.push(value(depth));
    while (accept(","));
    expect(")");
    return items;
  }

  function value(depth) {
    if (accept("$") || accept("*")) return null;
    if (depth === 0 && (peek() === "," || peek() === ")")) return null;
    if (peek() === "(") return list(depth + 1);
    if (peek() === "'") {
      const [text, end] = readString(source, at);
      at = end;
      return { tag: "T", text };
    }
    let match;
    if ((match = take(REFERENCE))) {
      references.push({ ref: match[1], to: undefined });
      return references.at(-1);
    }
    if ((match = take(NOT_FINITE))) return { tag: "L", text: match[0].toUpperCase() };
    if ((match = take(NUMBER))) return number(match[0]);
    if ((match = take(ENUMERATION))) return { tag: "E", text: match[1].toUpperCase() };
    if ((match = take(BINARY))) return { tag: "B", text: match[1].toUpperCase() };
    return { type: keyword(), params: list(depth + 1) };
  }

  function record() {
    if (!accept("(")) return { keyword: keyword(), values: list(0) };
    const values = [];
    while (!accept(")")) values.push({ type: keyword(), params: list(1) });
    return { keyword: "", values };
  }

  take(/ISO-10303-21 *;/iy) ?? fail("not a STEP file");
  take(/HEADER *;/iy) ?? fail("expected the header");
  let schema;
  while (!take(/ENDSEC *;/iy)) {
    if (accept(";")) continue;
    if (take(/FILE_SCHEMA\b/iy)) {
      if (schema !== undefined) fail("a second FILE_SCHEMA");
      schema = list(0).flat()[0]?.text ?? "";
    }
    // No other entry bears on the model, so none need be well formed.
    while (!accept(";")) {
      if (peek() === undefined) fail("the header does not end");
      at = peek() === "'" ? readString(source, at)[1] : at + 1;
    }
  }
  const label = /^ *(IFC(\d(X\d*)?)?)/i.exec(schema ?? "")?.[1].toUpperCase() ?? fail("not IFC");

  const records = new Map();
  while (!take(/END-ISO-10303-21 *;/iy)) {
    if (keyword() !== "DATA") fail("an unknown section");
    if (peek() === "(") list(0);
    expect(";");
    while (!take(/ENDSEC *;/iy)) {
      if (accept(";")) continue;
      const name = (take(REFERENCE) ?? fail("expected a record"))[1];
      if (records.has(name)) fail(`a second record #${name}`);
      if (name.length > 18 && BigInt(name) >= 2n ** 63n - 8n) fail("a record number is too large");
      expect("=");
      records.set(name, record());
      expect(";");
    }
  }
  if (peek() !== undefined && !take(/SIGNATURE *;/iy)) fail("text after the end");
  for (const reference of references) reference.to = records.get(reference.ref);
  return { label, records: [...records.values()] };
}

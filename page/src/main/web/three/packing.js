// Turns a value that holds typed arrays into bytes, and back: the length of its JSON, the JSON, and the arrays.

const WORD = 4;

/** @param {unknown} value */
export function pack(value) {
  /** @type {BlobPart[]} */
  const arrays = [];
  let bytes = 0;
  const json = JSON.stringify(value, (_, part) => {
    if (!(part instanceof Float32Array || part instanceof Uint32Array)) return part;
    const place = { packed: part instanceof Float32Array ? "floats" : "indices", at: bytes, length: part.length };
    arrays.push(/** @type {BlobPart} */ (part));
    bytes += part.byteLength;
    return place;
  });
  const text = new TextEncoder().encode(json);
  const padding = " ".repeat(-text.length & (WORD - 1));
  return new Blob([Uint32Array.of(text.length + padding.length), text, padding, ...arrays]);
}

/** @param {ArrayBuffer} bytes @returns {any} */
export function unpack(bytes) {
  const [length] = new Uint32Array(bytes, 0, 1);
  return JSON.parse(new TextDecoder().decode(new Uint8Array(bytes, WORD, length)), (_, part) =>
    part?.packed
      ? new (part.packed === "floats" ? Float32Array : Uint32Array)(bytes, WORD + length + part.at, part.length)
      : part,
  );
}

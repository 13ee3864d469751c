// The digest that a block must state for a file, by the rules of docs/format.md.
import { unzipSync } from "fflate";
import { digest } from "../bytes.js";

const [LF, CR] = [10, 13];

/** @param {Uint8Array} archive */
function modelIn(archive) {
  const models = Object.values(
    unzipSync(archive, { filter: ({ name }) => /\.ifc(xml)?$/i.test(name) && !/(^|\/)(__MACOSX\/|\._)/.test(name) }),
  );
  if (models.length !== 1) throw new Error("An archive must hold exactly one model.");
  return models[0];
}

/** @param {Blob} file */
export async function signedDigest(file) {
  const stored = new Uint8Array(await file.arrayBuffer());
  const bytes = stored[0] === 0x50 && stored[1] === 0x4b ? modelIn(stored) : stored;
  if (bytes[0] >= 0xfe || !bytes[0] || !bytes[1]) {
    throw new Error("This file was saved as UTF-16, which the page cannot sign. Export it again, or save it as UTF-8.");
  }
  const isXml = new TextDecoder().decode(bytes.subarray(0, 1000)).trimStart().startsWith("<");
  const signed = new Uint8Array(bytes.length + 1);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (isXml ? byte !== LF || bytes[i - 1] !== CR : byte >= 0x20 && byte !== 0x7f)
      signed[length++] = byte === CR ? LF : byte;
  }
  if (isXml && signed[length - 1] !== LF) signed[length++] = LF;
  return digest(signed.subarray(0, length));
}

// Recognises a private key that was chosen by mistake, so that it is never sent. The server's PrivateKeys does the same.

import { fromBase64, toHex } from "./bytes.js";

const MAX_READ_BYTES = 16 << 20;
const TEXT = /BEGIN [A-Z0-9 ]{0,40}(PRIVATE KEY|PKCS12)|PuTTY-User-Key-File|^\s*\{(?=.*"kty"\s*:)(?=.*"d"\s*:)/s;
const SEQUENCE = "30(?:[0-7].|80|81..|82....|83......)";
// In hex: PKCS#1, #8, #12 and SEC 1; encrypted PKCS#8; Java's key stores; Microsoft's PVK.
const BINARY = new RegExp(
  `^(${SEQUENCE}02010[013]|${SEQUENCE}${SEQUENCE}06..2a864886f70d010[5c]|feedfeed|cececece|1ef1b5b0)`,
);

/** @param {Uint8Array} bytes */
const startsAsKey = (bytes) => BINARY.test(toHex(bytes.subarray(0, 48)));

/** @param {File} file */
export async function refuseKey(file) {
  if ((await file.slice(0, 32).text()).includes("ISO-10303")) return;
  const bytes = new Uint8Array(await file.slice(0, MAX_READ_BYTES).arrayBuffer());
  // Without its zeros and its byte order mark, UTF-16 reads as ASCII.
  const text = new TextDecoder().decode(bytes).replace(/[\0\ufffd]/g, "");
  const base64 = /^[A-Za-z0-9+/]{64}/.exec(text.slice(0, 256).replace(/\s/g, ""))?.[0] ?? "";
  if (TEXT.test(text) || startsAsKey(bytes) || startsAsKey(fromBase64(base64))) {
    throw new Error(
      `${file.name} holds a private key, or is a key store, so it was not sent. Keys stay on your own computer: choose a file that holds only the certificate, the IDS or the model.`,
    );
  }
}

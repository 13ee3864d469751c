// The structures that a key signs: a prepared block, a proof that one holds the key, and a certificate request.
import { digest, equal, includes } from "../bytes.js";
import {
  bits,
  content,
  DATA,
  decode,
  encode,
  integer,
  isTagged,
  natural,
  nothing,
  octets,
  oid,
  parts,
  printable,
  sequence,
  set,
  sha256,
  tagged,
  utf8,
} from "./der.js";

/** @typedef {import("../bytes.js").Bytes} Bytes */

const MESSAGE_DIGEST = "1.2.840.113549.1.9.4";

/** @param {CryptoKey} key */
const algorithmOf = (key) =>
  key.algorithm.name === "ECDSA"
    ? sequence(oid("1.2.840.10045.4.3.2"))
    : sequence(oid("1.2.840.113549.1.1.11"), nothing());

/** @param {CryptoKey} key @param {Bytes} bytes */
async function sign(key, bytes) {
  const value = new Uint8Array(await crypto.subtle.sign({ name: key.algorithm.name, hash: "SHA-256" }, key, bytes));
  if (key.algorithm.name !== "ECDSA") return value;
  const half = value.length / 2;
  return encode(sequence(natural(value.subarray(0, half)), natural(value.subarray(half))));
}

/**
 * Gives a prepared block its value, but only if what the key would sign names the expected file, certificate and texts.
 * @param {Bytes} blank @param {CryptoKey} key @param {{file: Bytes, certificate: Bytes, texts: string[]}} expected the file's digest, and more
 */
export async function completeBlock(blank, key, { file, certificate, texts }) {
  const block = decode(blank);
  const signedData = parts(parts(parts(block)[1])[0]);
  const signer = parts(parts(signedData[signedData.length - 1])[0]);
  const place = signer.findIndex((each, i) => i > 1 && isTagged(each));
  const attributes = parts(signer[place]);
  // Compared as bytes, since the library cannot read an OID as long as the manifest's.
  const stated = attributes
    .filter((each) => equal(encode(parts(each)[0]), encode(oid(MESSAGE_DIGEST))))
    .flatMap((each) => parts(parts(each)[1]));
  if (stated.length !== 1 || !equal(content(stated[0]), file)) {
    throw new Error(
      "The server prepared a signature for other bytes than those of your file, so your key was not used.",
    );
  }
  const signed = encode(set(...attributes));
  const wanted = [await digest(certificate), ...texts.map((text) => new TextEncoder().encode(text))];
  if (!wanted.every((each) => includes(signed, each))) {
    throw new Error("The server prepared another statement than you asked for, so your key was not used.");
  }
  signer[place + 2] = octets(await sign(key, signed));
  return encode(block);
}

/**
 * A detached CMS with no manifest. The text is made here, so no server can have a model signed by calling it a challenge.
 * @param {string} user @param {string} challenge @param {CryptoKey} key @param {Bytes[]} chain
 */
export async function enrolmentProof(user, challenge, key, chain) {
  const text = new TextEncoder().encode(`IfcSeal enrolment\n${user}\n${challenge}`);
  const attributes = [
    sequence(oid("1.2.840.113549.1.9.3"), set(oid(DATA))),
    sequence(oid(MESSAGE_DIGEST), set(octets(await digest(text)))),
  ];
  const [serial, , issuer] = parts(parts(decode(chain[0]))[0]).filter((each) => !isTagged(each));
  const value = await sign(key, encode(set(...attributes)));
  const signer = sequence(
    integer(1),
    sequence(issuer, serial),
    sha256(),
    tagged(...attributes),
    algorithmOf(key),
    octets(value),
  );
  const signedData = sequence(
    integer(1),
    set(sha256()),
    sequence(oid(DATA)),
    tagged(...chain.map(decode)),
    set(signer),
  );
  return encode(sequence(oid("1.2.840.113549.1.7.2"), tagged(signedData)));
}

/**
 * A PKCS#10 request.
 * @param {import("../types.js").Holder} holder @param {CryptoKey} key @param {Bytes} publicKey
 */
export async function certificateRequest({ name, organisation, title, country, registration }, key, publicKey) {
  /** @type {[string, string, typeof utf8][]} */
  const fields = [
    ["2.5.4.6", country.toUpperCase(), printable],
    ["2.5.4.10", organisation, utf8],
    ["2.5.4.12", title, utf8],
    ["2.5.4.5", registration, printable],
    ["2.5.4.3", name, utf8],
  ];
  const subject = fields.filter(([, text]) => text).map(([type, text, write]) => set(sequence(oid(type), write(text))));
  const body = sequence(integer(0), sequence(...subject), decode(publicKey), tagged());
  return encode(sequence(body, algorithmOf(key), bits(await sign(key, encode(body)))));
}

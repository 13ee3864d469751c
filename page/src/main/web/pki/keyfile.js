// PKCS#12 files. Forge reads them, since Windows still saves them with ciphers that WebCrypto lacks.
import forge from "node-forge";
import { digest, fromBinary, random, toBinary } from "../bytes.js";
import { DATA, decode, encode, integer, nothing, octets, oid, parts, sequence, set, sha256, tagged } from "./der.js";

/** @typedef {import("../bytes.js").Bytes} Bytes */

/** As many as Forge, in JavaScript, gets through in a second or two. */
const ROUNDS = 100_000;
const FOR_MAC = 3;

/** @param {Bytes} file @param {string} password @returns {import("node-forge").Bag[]} */
function bagsOf(file, password) {
  /** @param {import("node-forge").Node} node @param {string} secret */
  const open = (node, secret) =>
    forge.pkcs12.pkcs12FromAsn1(node, false, secret).safeContents.flatMap((each) => each.safeBags);
  try {
    return open(decode(file), password);
  } catch (error) {
    // The newer ciphers take a password as UTF-8 and the checksum does not, but Forge has only one for both.
    const bytes = forge.util.encodeUtf8(password);
    if (bytes === password) throw error;
    return open(sequence(...parts(decode(file)).slice(0, 2)), bytes);
  }
}

/** @param {Bytes} file @param {string} password @returns {{key: Bytes, certificates: Bytes[]}} the key in PKCS#8 */
export function readKeyFile(file, password) {
  let bags;
  try {
    bags = bagsOf(file, password);
  } catch (cause) {
    throw new Error("The password is wrong, or this is no key file of the kind .p12 or .pfx.", { cause });
  }
  const { pki } = forge;
  const keys = bags
    .filter(({ type }) => type !== pki.oids.certBag)
    .flatMap(({ key, asn1 }) => (key ? pki.wrapRsaPrivateKey(pki.privateKeyToAsn1(key)) : (asn1 ?? [])));
  const certificates = bags
    .filter(({ type }) => type === pki.oids.certBag)
    .flatMap(({ cert, asn1 }) => (cert ? pki.certificateToAsn1(cert) : (asn1 ?? [])));
  if (keys.length !== 1)
    throw new Error(`This file holds ${keys.length} private keys. Export one key with its certificate.`);
  return { key: encode(keys[0]), certificates: certificates.map(encode) };
}

/** @param {Bytes} key @param {string} password */
async function encrypted(key, password) {
  const [salt, iv] = [random(16), random(16)];
  const secret = await crypto.subtle.importKey("raw", new TextEncoder().encode(password), "PBKDF2", false, [
    "deriveKey",
  ]);
  const aes = await crypto.subtle.deriveKey(
    { name: "PBKDF2", hash: "SHA-256", salt, iterations: ROUNDS },
    secret,
    { name: "AES-CBC", length: 256 },
    false,
    ["encrypt"],
  );
  const derivation = sequence(
    oid("1.2.840.113549.1.5.12"),
    sequence(octets(salt), integer(ROUNDS), sequence(oid("1.2.840.113549.2.9"), nothing())),
  );
  const scheme = sequence(
    oid("1.2.840.113549.1.5.13"),
    sequence(derivation, sequence(oid("2.16.840.1.101.3.4.1.42"), octets(iv))),
  );
  return sequence(scheme, octets(new Uint8Array(await crypto.subtle.encrypt({ name: "AES-CBC", iv }, aes, key))));
}

/** @param {Bytes} bytes @param {string} password */
async function checksum(bytes, password) {
  const salt = random(16);
  const secret = forge.pkcs12.generateKey(
    password,
    forge.util.createBuffer(toBinary(salt)),
    FOR_MAC,
    ROUNDS,
    32,
    forge.md.sha256.create(),
  );
  const key = await crypto.subtle.importKey(
    "raw",
    fromBinary(secret.getBytes()),
    { name: "HMAC", hash: "SHA-256" },
    false,
    ["sign"],
  );
  return sequence(
    sequence(sha256(), octets(new Uint8Array(await crypto.subtle.sign("HMAC", key, bytes)))),
    octets(salt),
    integer(ROUNDS),
  );
}

/** @param {Bytes} key in PKCS#8 @param {Bytes[]} chain @param {string} password */
export async function writeKeyFile(key, chain, password) {
  /** @param {Bytes} bytes */
  const data = (bytes) => sequence(oid(DATA), tagged(octets(bytes)));
  const pairing = set(sequence(oid("1.2.840.113549.1.9.21"), set(octets((await digest(chain[0])).subarray(0, 20)))));
  const keyBag = sequence(oid("1.2.840.113549.1.12.10.1.2"), tagged(await encrypted(key, password)), pairing);
  const certificateBags = chain.map((each, i) =>
    sequence(
      oid("1.2.840.113549.1.12.10.1.3"),
      tagged(sequence(oid("1.2.840.113549.1.9.22.1"), tagged(octets(each)))),
      ...(i ? [] : [pairing]),
    ),
  );
  const safe = encode(sequence(data(encode(sequence(keyBag))), data(encode(sequence(...certificateBags)))));
  return encode(sequence(integer(3), data(safe), await checksum(safe, password)));
}

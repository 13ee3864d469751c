// Short names for the ASN.1 that the page reads and writes.
import forge from "node-forge";
import { fromBinary, toBinary } from "../bytes.js";

/** @typedef {import("node-forge").Node} Node */

const { Class, Type, create } = forge.asn1;

/** @param {Uint8Array} bytes */
export const decode = (bytes) => forge.asn1.fromDer(toBinary(bytes), { decodeBitStrings: false, strict: false });
/** @param {Node} node */
export const encode = (node) => fromBinary(forge.asn1.toDer(node).getBytes());

/** @param {Node} node */
export function parts(node) {
  if (!Array.isArray(node.value)) throw new Error("A structure is damaged.");
  return node.value;
}

/** @param {Node} node */
export const isTagged = (node) => node.tagClass === Class.CONTEXT_SPECIFIC;
/** @param {Node} node */
export const content = (node) => fromBinary(String(node.value));
/** @param {Node} node */
export const oidOf = (node) => forge.asn1.derToOid(String(node.value));

/** @param {number} type @param {string} bytes */
const plain = (type, bytes) => create(Class.UNIVERSAL, type, false, bytes);
/** @param {...Node} members */
export const sequence = (...members) => create(Class.UNIVERSAL, Type.SEQUENCE, true, members);
/** @param {...Node} members in the order of DER */
export const set = (...members) => create(Class.UNIVERSAL, Type.SET, true, members);
/** @param {...Node} members */
export const tagged = (...members) => create(Class.CONTEXT_SPECIFIC, 0, true, members);
/** @param {string} dotted */
export const oid = (dotted) => plain(Type.OID, forge.asn1.oidToDer(dotted).getBytes());
/** @param {number} number */
export const integer = (number) => plain(Type.INTEGER, forge.asn1.integerToDer(number).getBytes());
/** @param {Uint8Array} bytes */
export const octets = (bytes) => plain(Type.OCTETSTRING, toBinary(bytes));
/** @param {Uint8Array} bytes */
export const bits = (bytes) => plain(Type.BITSTRING, `\0${toBinary(bytes)}`);
/** @param {string} text */
export const utf8 = (text) => plain(Type.UTF8, forge.util.encodeUtf8(text));
/** @param {string} text */
export const printable = (text) => plain(Type.PRINTABLESTRING, text);
export const nothing = () => plain(Type.NULL, "");

/** @param {Uint8Array} bytes the most significant first */
export function natural(bytes) {
  const digits = toBinary(bytes).replace(/^\0+(?=[^])/, "");
  return plain(Type.INTEGER, digits.charCodeAt(0) > 127 ? `\0${digits}` : digits);
}

export const DATA = "1.2.840.113549.1.7.1";
export const sha256 = () => sequence(oid("2.16.840.1.101.3.4.2.1"));

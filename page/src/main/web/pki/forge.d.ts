// The parts of Forge that are used. Its bytes are strings with one character for each.
declare module "node-forge" {
  export interface Node {
    tagClass: number;
    type: number;
    constructed: boolean;
    value: string | Node[];
  }
  interface ByteBuffer {
    getBytes(): string;
  }
  export interface Bag {
    type: string;
    key?: object | null;
    cert?: object | null;
    asn1?: Node;
  }
  const forge: {
    asn1: {
      Class: Record<"UNIVERSAL" | "CONTEXT_SPECIFIC", number>;
      Type: Record<
        "INTEGER" | "BITSTRING" | "OCTETSTRING" | "NULL" | "OID" | "UTF8" | "SEQUENCE" | "SET" | "PRINTABLESTRING",
        number
      >;
      create(tagClass: number, type: number, constructed: boolean, value: string | Node[]): Node;
      fromDer(bytes: string, options: { decodeBitStrings: boolean; strict?: boolean }): Node;
      toDer(node: Node): ByteBuffer;
      oidToDer(oid: string): ByteBuffer;
      derToOid(bytes: string): string;
      integerToDer(number: number): ByteBuffer;
    };
    pki: {
      oids: Record<string, string>;
      privateKeyToAsn1(key: object): Node;
      wrapRsaPrivateKey(key: Node): Node;
      certificateToAsn1(certificate: object): Node;
    };
    pkcs12: {
      pkcs12FromAsn1(file: Node, strict: boolean, password: string): { safeContents: { safeBags: Bag[] }[] };
      generateKey(
        password: string,
        salt: ByteBuffer,
        use: number,
        rounds: number,
        length: number,
        digest: object,
      ): ByteBuffer;
    };
    md: { sha256: { create(): object } };
    util: { createBuffer(bytes: string): ByteBuffer; encodeUtf8(text: string): string };
  };
  export default forge;
}

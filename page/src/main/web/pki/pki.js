// What the page takes from the bundle for keys and signatures.
export { readKeyFile, writeKeyFile } from "./keyfile.js";
export { certificateRequest, completeBlock, enrolmentProof } from "./signatures.js";
export { signedDigest } from "./signed-bytes.js";

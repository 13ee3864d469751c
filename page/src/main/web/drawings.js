// The drawings of revisions that this browser keeps. Each is named and encrypted by a key that the server gives only
// to a user with rights on the revision, so what a closed tab leaves behind shows nothing. A logout deletes them all.

const CACHE = "ifcseal-drawings";
const MAX_DRAWINGS = 16;
const MAX_BYTES = 256 << 20;
const NONCE_BYTES = 12;

/** @typedef {{read: () => Promise<?ArrayBuffer>, write: (drawing: Blob) => Promise<void>}} Slot */

export function forgetDrawings() {
  globalThis.caches?.delete(CACHE).catch(() => {});
}

/** @param {string} text */
const hash = (text) => crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));

/**
 * Deletes the oldest drawings until one more fits.
 * @param {Cache} cache @param {number} bytes
 */
async function makeRoom(cache, bytes) {
  let count = 1;
  for (const name of [...(await cache.keys())].reverse()) {
    bytes += Number((await cache.match(name))?.headers.get("Content-Length"));
    if (++count > MAX_DRAWINGS || !(bytes <= MAX_BYTES)) await cache.delete(name);
  }
}

/** @param {string} key @returns {Promise<Slot>} */
async function open(key) {
  // Opened once, so a drawing that is finished after a logout goes into the deleted cache.
  const cache = await caches.open(CACHE);
  const name = `drawings/${new Uint32Array(await hash(`name ${key}`)).join("-")}`;
  const secret = await crypto.subtle.importKey("raw", await hash(`secret ${key}`), "AES-GCM", false, [
    "encrypt",
    "decrypt",
  ]);
  return {
    async read() {
      const stored = await (await cache.match(name))?.arrayBuffer();
      if (!stored) return null;
      const iv = stored.slice(0, NONCE_BYTES);
      return crypto.subtle.decrypt({ name: "AES-GCM", iv }, secret, new Uint8Array(stored, NONCE_BYTES));
    },
    async write(drawing) {
      if (drawing.size > MAX_BYTES / 2) return;
      const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
      const sealed = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, secret, await drawing.arrayBuffer());
      const stored = new Blob([iv, sealed]);
      await makeRoom(cache, stored.size);
      await cache.put(name, new Response(stored, { headers: { "Content-Length": String(stored.size) } }));
    },
  };
}

/**
 * The place of one drawing. It stays empty where the browser keeps none, as over plain HTTP or with a full disk, and
 * a damaged drawing counts as missing.
 * @param {string} key @returns {Promise<Slot>}
 */
export async function drawingSlot(key) {
  const slot = await open(key).catch(() => null);
  return {
    read: async () => slot?.read().catch(() => null) ?? null,
    write: async (drawing) => slot?.write(drawing).catch(() => {}),
  };
}

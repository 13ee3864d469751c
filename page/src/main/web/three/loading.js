// Gets a revision's batches: from a cached drawing, or from the server's pieces as they arrive.
import { Mesher } from "./mesher.js";
import { pack, unpack } from "./packing.js";

/** @typedef {import("./types.js").Batch} Batch */
/** @typedef {import("./types.js").Counts} Counts */

const MAX_WORKERS = 4;

/** A model with more objects than this has no outlines. */
const OUTLINED = 3000;

const BROKEN_OFF = "The model did not arrive whole. Check your connection, and load the page again.";

/**
 * The lines of an answer. They are taken as fast as they come, so the server never waits for the drawing.
 * @param {Response} response @param {AbortSignal} signal @returns {() => Promise<any>} gives the next, or null at the end
 */
function jsonLines(response, signal) {
  let rest = "";
  /** @type {Transformer<string, string>} */
  const splitting = {
    transform(text, lines) {
      const [first, ...more] = text.split("\n");
      rest += first;
      for (const next of more) {
        lines.enqueue(rest);
        rest = next;
      }
    },
  };
  const reader = /** @type {NonNullable<Response["body"]>} */ (response.body)
    .pipeThrough(new TextDecoderStream(), { signal })
    .pipeThrough(new TransformStream(splitting, {}, { highWaterMark: Infinity }))
    .getReader();
  return () =>
    reader.read().then(
      ({ value }) => (value ? JSON.parse(value) : null),
      () => Promise.reject(new Error(BROKEN_OFF)),
    );
}

/**
 * Passes each batch on as it is ready. It fails unless every object was in one.
 * @param {ArrayBuffer | Promise<Response>} source a cached drawing, or the server's pieces
 * @param {AbortSignal} signal @param {(counts: Counts, batches: Batch[]) => void} take
 * @returns {Promise<?Blob>} the drawing, if it is new and worth caching
 */
export async function loadBatches(source, signal, take) {
  if (source instanceof ArrayBuffer) {
    const { counts, batches } = unpack(source);
    take(counts, batches);
    return null;
  }
  const workers = Math.max(1, Math.min(MAX_WORKERS, navigator.hardwareConcurrency - 1));
  const meshers = Array.from({ length: workers }, () => new Mesher(signal));
  try {
    meshers[0].start();
    const next = jsonLines(await source, signal);
    /** @type {?Counts} */
    const counts = await next();
    if (!counts) throw new Error(BROKEN_OFF);
    take(counts, []);
    /** @type {Batch[]} */
    const batches = [];
    let missing = counts.objects;
    await Promise.all(
      meshers.map(async (mesher) => {
        for (let piece; (piece = await next());) {
          for await (const batch of mesher.batches(piece, counts.objects <= OUTLINED)) {
            missing -= batch.globalIds.length + batch.failed.length;
            batches.push(batch);
            take(counts, [batch]);
          }
        }
      }),
    );
    if (missing) throw new Error(BROKEN_OFF);
    return meshers.some((mesher) => mesher.gaveUp) ? null : pack({ counts, batches });
  } finally {
    meshers.forEach((mesher) => mesher.stop());
  }
}

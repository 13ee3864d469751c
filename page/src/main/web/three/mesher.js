// One worker that makes triangles, and what is done when a shape makes it fail or hang.

/** @typedef {import("./types.js").Batch} Batch */
/** @typedef {import("./types.js").Piece} Piece */

const PATIENCE_MS = 120_000;

/** A failed piece is halved until the object at fault stands alone, but only so often. */
const MAX_HALVINGS = 32;

export class Mesher {
  /** Whether objects were given up that another try might draw. */
  gaveUp = false;
  /** @type {?Worker} */
  #worker = null;
  #halvings = 0;
  #signal;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.#signal = signal;
    signal.addEventListener("abort", () => this.stop());
  }

  start() {
    this.#signal.throwIfAborted();
    if (this.#worker) return this.#worker;
    const worker = new Worker(new URL("geometry.js", import.meta.url), { type: "module" });
    worker.onerror = () => this.stop(); // the next piece tries again, and reports it
    return (this.#worker = worker);
  }

  stop() {
    this.#worker?.terminate();
    this.#worker = null;
  }

  /** @param {Piece} piece @param {boolean} outlined @returns {AsyncGenerator<Batch>} */
  async *batches(piece, outlined) {
    const result = await this.#ask(piece, outlined);
    if (typeof result !== "string") return yield result;
    this.stop();
    const { objects, step } = piece;
    if (result === "failed" && objects.length > 1 && this.#halvings++ < MAX_HALVINGS) {
      const half = objects.length >> 1;
      yield* this.batches({ objects: objects.slice(0, half), step }, outlined);
      yield* this.batches({ objects: objects.slice(half), step }, outlined);
    } else {
      this.gaveUp ||= result === "hung" || objects.length > 1;
      yield { origin: [], bounds: [], meshes: [], globalIds: [], failed: objects };
    }
  }

  /** @param {Piece} piece @param {boolean} outlined @returns {Promise<Batch | "failed" | "hung">} */
  #ask(piece, outlined) {
    const worker = this.start();
    let timer = 0;
    return new Promise((resolve, reject) => {
      const refuse = () => reject(new Error("The model's reader did not start. Load the page again."));
      timer = setTimeout(() => resolve("hung"), PATIENCE_MS);
      worker.onerror = refuse;
      worker.onmessage = ({ data }) => (data.started ? resolve(data.batch ?? "failed") : refuse());
      worker.postMessage({ piece, outlined });
    }).finally(() => clearTimeout(timer));
  }
}

// How many triangles one frame may draw, so that the page keeps answering on a slow graphics card, or on none.

const LEAST = 60_000;
const QUICK_MS = 40;
const SLOW_MS = 150;

export class Pace {
  triangles = LEAST;
  #fullFrameAt = 0;

  /** Learns from the time since the last frame, if that drew all that it might. */
  startFrame() {
    if (!this.#fullFrameAt) return;
    const took = performance.now() - this.#fullFrameAt;
    if (took < QUICK_MS) this.triangles *= 1.5;
    else if (took > SLOW_MS) this.triangles = Math.max(LEAST, this.triangles / 2);
  }

  /** @param {boolean} full whether it left something for the next */
  endFrame(full) {
    this.#fullFrameAt = full ? performance.now() : 0;
  }
}

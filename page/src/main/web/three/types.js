// What passes between the server, the workers and the viewer.

/** @typedef {{objects: number, withoutSurface: number}} Counts */
/** @typedef {{number: number, globalId: string, name: string}} Member */
/** @typedef {{objects: Member[], step: string}} Piece */

/**
 * Triangles that are drawn once for each placement. The object of a vertex is the sum of its entries in `vertexObjects`
 * and `placementObjects`, as an index into its batch's `globalIds`.
 * @typedef {object} Mesh
 * @property {Float32Array} positions
 * @property {Float32Array} vertexObjects
 * @property {Uint32Array} triangles three vertices each
 * @property {Uint32Array} edges two vertices each
 * @property {Float32Array} placements a matrix each
 * @property {Float32Array} placementObjects
 */

/**
 * What a piece becomes.
 * @typedef {object} Batch
 * @property {number[]} origin what its coordinates are measured from, since those of a site are too large for floats
 * @property {number[]} bounds the lowest corner, then the highest
 * @property {Mesh[]} meshes
 * @property {string[]} globalIds the objects that are drawn
 * @property {Member[]} failed the objects that are not
 */

export {};

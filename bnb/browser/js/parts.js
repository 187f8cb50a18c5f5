// The site's files, as building/packing.py has stored them.

/**
 * @typedef {Uint8Array<ArrayBuffer>} Bytes
 * @typedef {object} Manifest
 * @property {Record<string, string[]>} parts the names of each part's files
 * @property {Record<string, {path: string, size: number}>} files where each is, gzipped
 */

/** @type {(packed: Blob) => ReadableStream<Bytes>} */
export const unzipping = (packed) => packed.stream().pipeThrough(new DecompressionStream("gzip"));

/** @type {(packed: Blob) => Promise<Bytes>} */
export const unzipped = async (packed) =>
  new Uint8Array(await new Response(unzipping(packed)).arrayBuffer());

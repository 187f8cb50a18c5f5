// The site's files, as building/packing.py has stored them.

/**
 * @typedef {Uint8Array<ArrayBuffer>} Bytes
 * @typedef {object} Manifest
 * @property {Record<string, string[]>} parts the names of each part's files
 * @property {Record<string, {path: string, size: number}>} files where each is, gzipped
 */

/** @type {(packed: Blob) => Promise<Bytes>} */
export async function unzipped(packed) {
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** @type {(script: BlobPart) => Promise<any>} */
export const imported = (script) =>
  import(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));

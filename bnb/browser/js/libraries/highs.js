// HiGHS, the solver of linear programmes, for the stand-in `highspy.py`.

import loadHighs from "highs";

/** @param {(name: string) => Promise<BufferSource>} file */
export default async function (file) {
  const compiled = await WebAssembly.compile(await file("highs.wasm"));
  // The package's types offer `wasmBinary`, but its code ignores that and fetches the file itself.
  /** @type {import("highs").InitOptions & {instantiateWasm: Function}} */
  const options = {
    instantiateWasm: async (
      /** @type {WebAssembly.Imports} */ imports,
      /** @type {(instance: WebAssembly.Instance) => void} */ done,
    ) => done(await WebAssembly.instantiate(compiled, imports)),
  };
  const highs = await loadHighs(options);
  return { model: () => modelOf(highs.raw.createModel()) };
}

/**
 * A model that stays in HiGHS's memory, so that each solve starts from the last one's basis.
 * Python can call these functions with numbers and typed arrays alone, which is the fastest way.
 * @param {import("highs").RawModelApi} raw
 */
function modelOf(raw) {
  /** @typedef {Float64Array} Floats */
  /** @typedef {Int32Array} Indices */
  const set = (/** @type {Indices} */ indices) => /** @type {const} */ ({ kind: "set", indices });
  return {
    /** @type {(name: string, value: boolean | number | string) => void} */
    setOption: (name, value) => check(raw.setOptionValue(name, value)),
    /** @type {(lower: Floats, upper: Floats, starts: Indices, indices: Indices, values: Floats) => void} */
    addRows(lower, upper, starts, indices, values) {
      const size = { numRows: lower.length, numCols: raw.getDimensions().numCols };
      const matrix = { ...size, starts, indices, values };
      check(raw.addRows({ lower, upper, matrix: { format: "csr", ...matrix } }));
    },
    /** @type {(cost: Floats, lower: Floats, upper: Floats, starts: Indices, indices: Indices, values: Floats) => void} */
    addColumns(cost, lower, upper, starts, indices, values) {
      const size = { numRows: raw.getDimensions().numRows, numCols: cost.length };
      const matrix = { ...size, starts, indices, values };
      check(raw.addCols({ cost, lower, upper, matrix: { format: "csc", ...matrix } }));
    },
    deleteRows: (/** @type {Indices} */ rows) => check(raw.deleteRows(set(rows))),
    deleteColumns: (/** @type {Indices} */ columns) => check(raw.deleteCols(set(columns))),
    /** @type {(column: number, lower: number, upper: number) => void} */
    boundColumn: (column, lower, upper) => check(raw.changeColBounds(column, lower, upper)),
    /** @type {(columns: Indices, lower: Floats, upper: Floats) => void} */
    boundColumns: (columns, lower, upper) =>
      check(raw.changeColsBounds(set(columns), lower, upper)),
    /** @type {(columns: Indices, costs: Floats) => void} */
    setCosts: (columns, costs) => check(raw.changeColsCost(set(columns), costs)),
    run: () => void raw.run(),
    status: () => raw.getModelStatus(),
    objective: () => raw.getObjectiveValue(),
    solution: () => raw.getSolution().value,
    ray: () => raw.getDualRay().value?.values,
    basis: () => raw.getBasis().value,
    setBasis: (/** @type {import("highs").Basis} */ basis) => void raw.setBasis(basis),
    dispose: () => raw.dispose(),
  };
}

/**
 * Python keeps its own record of the model, so a change that HiGHS refuses must not go unnoticed.
 * @param {import("highs").RawStatus} answer
 */
function check({ status }) {
  if (status < 0) throw new Error("HiGHS refused a change to the linear programme.");
}

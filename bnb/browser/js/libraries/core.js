// Graphviz, for stand_ins/pygraphviz.py.

import { instance } from "@viz-js/viz";

export default async function () {
  const viz = await instance();
  return {
    /** @type {(source: string, format: string, engine: string, attributes: string) => string} */
    graphviz: (source, format, engine, attributes) =>
      viz.renderString(source, { format, engine, graphAttributes: JSON.parse(attributes) }),
  };
}

// One of the app's own components, such as the player. It is called just as Streamlit calls it.

import { h } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import { imported } from "../parts.js";
import { Shared } from "./context.js";

/** @type {Map<string, Promise<{default(call: object): unknown}>>} */
const modules = new Map();

/** @param {import("./context.js").Props} props */
export function Component({ element: { id, name, data } }) {
  const { visit, isDark } = useContext(Shared);
  const host = useRef(/** @type {HTMLDivElement | null} */ (null));
  const life = useRef({ isOver: false, close: /** @type {unknown} */ (undefined) });
  const { js, css } = visit.sources[name];

  useLayoutEffect(() => {
    const style = Object.assign(document.createElement("style"), { textContent: css });
    host.current?.attachShadow({ mode: "open" }).append(style);
    return () => {
      life.current.isOver = true;
      if (typeof life.current.close === "function") life.current.close();
    };
  }, []);

  useLayoutEffect(() => {
    if (!modules.has(name)) modules.set(name, imported(js));
    const call = {
      data: JSON.parse(data),
      parentElement: host.current?.shadowRoot,
      /** @type {(name: string, value: unknown) => void} */
      setTriggerValue: (name, value) => visit.use(id, { name, value }),
      /** @type {(name: string, value: unknown) => void} */
      setStateValue: (name, value) => visit.use(id, { name, value }, `${id} ${name}`),
    };
    modules.get(name)?.then((module) => {
      if (!life.current.isOver) life.current.close = module.default(call);
    });
  }, [data, isDark]);

  return h("div", { ref: host, class: "stBidiComponent stBidiComponentIsolated" });
}

// The player's files are joined into one scope. These are the names that the checked files use
// from the others.

type Attributes = Record<string, unknown>;

declare function h(tag: string, attributes?: Attributes, ...children: unknown[]): HTMLElement;
declare function show(element: Element, ...children: unknown[]): void;
declare const tableView: typeof import("./working_view.js").tableView;
declare function svg(tag: string, attributes?: Attributes, ...children: unknown[]): SVGElement;

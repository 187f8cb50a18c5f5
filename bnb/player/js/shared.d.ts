// The player's files are joined into one scope. These are the names that the checked files use
// from the others.

type Attributes = Record<string, unknown>;

declare function h(tag: string, attributes?: Attributes, ...children: unknown[]): HTMLElement;
declare function show(element: Element, ...children: unknown[]): void;
declare const tableView: typeof import("./working_view.js").tableView;
declare function svg(tag: string, attributes?: Attributes, ...children: unknown[]): SVGElement;

// And from the app's host.js.
type Call<Data> = { data: Data; setTriggerValue(name: string, value: unknown): void };
type View<Data> = {
  element: HTMLElement;
  update?(call: Call<Data>, isNew: boolean): void;
  close?(): void;
};
declare function component<Data>(
  make: (call: Call<Data>) => View<Data> | Promise<View<Data>>,
): unknown;

// The player's files are joined into one scope. These are the names that the checked files use
// from the others.

type Attributes = Record<string, unknown>;

declare function h(tag: string, attributes?: Attributes, ...children: unknown[]): HTMLElement;
declare function show(element: Element, ...children: unknown[]): void;
declare const tableView: typeof import("./working_view.js").tableView;
declare function svg(tag: string, attributes?: Attributes, ...children: unknown[]): SVGElement;

// And from the app's host.js.
type Call<Data> = {
  data: Data;
  parentElement: ShadowRoot & { moveBefore?(node: Node, before: Node | null): void };
  setTriggerValue(name: string, value: unknown): void;
};
type View<Data> = { element: HTMLElement; update?(call: Call<Data>, isNew: boolean): void };
declare function component<Data>(make: (call: Call<Data>) => View<Data>): unknown;

// From the app's player.js.
type PlayerData = { id: string; inline?: boolean };
type PlayerView = Required<View<PlayerData>> & { close(): void };
declare function playerView(call: Call<PlayerData>): Promise<PlayerView>;

// What the app's scripts share through the window.
interface Window {
  bnbAddress?: object;
  bnbFirstFrame?: {
    /** The player that is already there, if it is the one that the page wants. */
    handOver(page: Call<PlayerData>): Promise<PlayerView | undefined>;
    /** Each run of a page says that it is there. Only the first, at home, takes the player over. */
    hear(run: string): void;
    giveUp(): void;
  };
}

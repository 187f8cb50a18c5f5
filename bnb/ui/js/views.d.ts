// The player's views, as far as the checked files of the app use them.

type Camera = {
  observer: ResizeObserver;
  buttons(what: string, onFit: () => void): HTMLElement[];
};
type NodeView = { reason?: string; incumbent?: { arcs: number[][] } };

declare class Run {
  static open(film: unknown): Promise<Run>;
  graph: { backdrop: number[][] };
  words: { roles: Record<string, string>; labels: string };
  hasBounds: boolean;
  validBound: boolean;
  method: string;
  length: number;
  last: number;
  view(node: number, step: number): Promise<NodeView>;
}
declare class GraphView {
  constructor(graph: unknown, options: { wheel: boolean });
  stage: HTMLElement;
  camera: Camera;
  show(marks: object, description: string): void;
}
declare class TreeView {
  constructor(
    run: Run,
    options: { wheel: boolean; onNode(node: number): void; onFold(node: number): void },
  );
  stage: HTMLElement;
  camera: Camera;
  show(step: number, focus: number): void;
  scene: SVGElement;
  leastGap: number;
  boxAround(nodes: number[], x: (node: number) => number, footer?: number): unknown;
  setMode(mode: string): void;
}
declare class Figures {
  constructor(run: Run);
  counts: HTMLElement;
  show(step: number): void;
}
declare const FATES: Record<string, { name: string; means: string } | undefined>;
declare function arcKeyLine(roles: string[], names: Record<string, string>): HTMLElement;

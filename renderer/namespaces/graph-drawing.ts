/** Lays out the boxes and arrows of a graph. */
import { graphlib, layout } from '@dagrejs/dagre';
import type { Graph } from './dependency-graph';

const CHARACTER_PIXELS = 7.2;
const NODE_HEIGHT = 26;

interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  readonly boxes: (Point & { name: string; width: number; height: number })[];
  readonly curves: { from: string; to: string; path: string }[];
}

/** Gives an SVG path through the first and last points, which bends towards the others. */
function curveOf([first, ...rest]: Point[]): string {
  const bends = rest.slice(0, -1).map((point, at) => {
    const next = rest[at + 1];
    const end = at === rest.length - 2 ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${point.x} ${point.y} ${end.x} ${end.y}`;
  });
  return `M${first.x} ${first.y}${bends.join('')}`;
}

export function drawingOf({ names, arrows }: Graph): Drawing {
  const graph = new graphlib.Graph().setGraph({ nodesep: 14, edgesep: 10, ranksep: 44, marginx: 12, marginy: 12 });
  // The layout gets numbers for ids, since it keeps them in plain objects and a name could be `constructor`.
  const idOf = (name: string): string => String(names.indexOf(name));
  for (const name of names)
    graph.setNode(idOf(name), { width: name.length * CHARACTER_PIXELS + 18, height: NODE_HEIGHT });
  for (const [from, to] of arrows) graph.setEdge(idOf(from), idOf(to), {});
  layout(graph);
  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    boxes: names.map((name) => ({ ...graph.node(idOf(name)), name })),
    curves: arrows.map(([from, to]) => ({ from, to, path: curveOf(graph.edge(idOf(from), idOf(to)).points) })),
  };
}

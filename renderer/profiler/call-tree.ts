/** A profile's stacks as the tree that the flame graph draws, and as a total for each function. */
import type { Profile, ProfiledFunction } from '../../interpreter/protocol/profile';

export interface CallNode {
  readonly fn: ProfiledFunction;
  readonly parent: CallNode | undefined;
  readonly callees: Map<ProfiledFunction, CallNode>;
  milliseconds: number;
}

export interface FunctionTime {
  readonly fn: ProfiledFunction;
  /** The time in the function, and in the core functions that it calls. */
  own: number;
  /** That, and the time in all else that it calls. */
  total: number;
}

const CUT: ProfiledFunction = { name: '(callers not recorded)' };

export function callTreeOf({ functions, stacks }: Profile, form: ProfiledFunction): CallNode {
  const root: CallNode = { fn: form, parent: undefined, callees: new Map(), milliseconds: 0 };
  for (const { calls, isCut, milliseconds } of stacks) {
    let node = root;
    root.milliseconds += milliseconds;
    for (const fn of [...(isCut ? [CUT] : []), ...calls.map((index) => functions[index])]) {
      const callee = node.callees.get(fn) ?? { fn, parent: node, callees: new Map(), milliseconds: 0 };
      node.callees.set(fn, callee);
      callee.milliseconds += milliseconds;
      node = callee;
    }
  }
  return root;
}

/** A function that is on a stack several times, as in mutual recursion, has that stack's time once. */
export function functionTimesOf({ functions, stacks }: Profile, form: ProfiledFunction): FunctionTime[] {
  const times = functions.map((fn) => ({ fn, own: 0, total: 0 }));
  const whole = { fn: form, own: 0, total: 0 };
  for (const { calls, milliseconds } of stacks) {
    (times[calls.at(-1) ?? -1] ?? whole).own += milliseconds;
    for (const time of [whole, ...[...new Set(calls)].map((index) => times[index])]) time.total += milliseconds;
  }
  return [whole, ...times].filter(({ total }) => total > 0);
}

export interface Bar {
  readonly node: CallNode;
  readonly depth: number;
  /** Both are shares of the graph's width. */
  readonly left: number;
  readonly width: number;
}

/** A narrower bar could not be pointed at. Zooming in shows it. */
const NARROWEST_BAR = 0.004;

/** The bars for `top` at full width, under its callers. */
export function barsOf(top: CallNode): Bar[] {
  const callers: CallNode[] = [];
  for (let node = top.parent; node; node = node.parent) callers.unshift(node);
  const bars: Bar[] = [...callers, top].map((node, depth) => ({ node, depth, left: 0, width: 1 }));
  for (let at = callers.length; at < bars.length; at++) {
    const { node, depth } = bars[at];
    let { left } = bars[at];
    for (const callee of [...node.callees.values()].sort((a, b) => b.milliseconds - a.milliseconds)) {
      const width = callee.milliseconds / top.milliseconds;
      if (width >= NARROWEST_BAR) bars.push({ node: callee, depth: depth + 1, left, width });
      left += width;
    }
  }
  return bars;
}

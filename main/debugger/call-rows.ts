/** Lists the part of the call tree around one call. The list is bounded, however deep or wide the tree. */
import { counted } from '../../interpreter/base/wording';
import { callText } from '../../interpreter/display/call-code';
import type { CallRow } from '../../interpreter/protocol/debugger';
import { type Ask, type Call, codeOf, type Timeline } from './timeline';

const MAX_LEVELS = 10;
/** This many calls are shown on each side of the one that leads to the step. */
const NEIGHBOURS = 12;
const MAX_VALUE_LENGTH = 60;

interface Row {
  readonly call: Call;
  readonly depth: number;
  /** A row with such a text stands for calls that are left out. */
  readonly gap?: string;
}

/** `shop.order/total` is shown as `total`. */
export const shortName = (name: string): string => name.replace(/^[^/]+\/(?=.)/, '');

function textOf({ entry }: Call, args: readonly string[], isVariadic: boolean): string {
  if (entry.name !== undefined) return callText(shortName(entry.name), args, isVariadic);
  return codeOf(entry)
    .slice(0, 4 * MAX_VALUE_LENGTH)
    .replace(/\s+/g, ' ');
}

function rowsAround(timeline: Timeline, step: number, path: readonly Call[]): Row[] {
  function rowsOf(call: Call, depth: number): Row[] {
    return [{ call, depth }, ...(path[depth] === call && call.children ? siblings(call.children, depth + 1) : [])];
  }

  function siblings(calls: readonly Call[], depth: number): Row[] {
    const centre = depth < path.length ? calls.indexOf(path[depth]) : calls.findLastIndex(({ first }) => first <= step);
    const [start, end] = [Math.max(0, centre - NEIGHBOURS), centre + NEIGHBOURS + 1];
    return [
      ...(start > 0 ? [{ call: calls[start - 1], depth, gap: counted(start, 'earlier call') }] : []),
      ...calls.slice(start, end).flatMap((call) => rowsOf(call, depth)),
      ...(end < calls.length ? [{ call: calls[end], depth, gap: counted(calls.length - end, 'later call') }] : []),
    ];
  }

  const [{ parent, depth }] = path;
  if (!parent) return siblings(timeline.roots, 0);
  return [{ call: parent, depth: 0, gap: counted(depth, 'outer call') }, ...rowsOf(path[0], 0)];
}

export async function callRows(timeline: Timeline, step: number, current: Call, ask: Ask): Promise<CallRow[]> {
  const path = [current];
  for (let { parent } = current; parent && path.length < MAX_LEVELS; { parent } = parent) path.unshift(parent);
  const rows = rowsAround(timeline, step, path);
  const calls = rows.map(({ call }) => timeline.refOf(call));
  const described = await ask({ kind: 'calls', calls, room: MAX_VALUE_LENGTH });
  return rows.map(({ call, depth, gap }, at): CallRow => {
    if (gap !== undefined) return { kind: 'gap', step: call.first, depth, text: gap, isCurrent: false };
    const { args, isVariadic, ending } = described[at];
    const isExpanded = call.children && path[depth] === call;
    return {
      kind: 'call',
      step: call.first,
      depth,
      text: textOf(call, args, isVariadic),
      ending,
      isExpanded,
      isCurrent: call === current,
    };
  });
}

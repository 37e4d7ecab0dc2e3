/** Lists the part of the call tree around one call. The list is bounded, however deep or wide the tree. */
import { counted } from '../../base/wording';
import type { CallRow } from '../../protocol/debugger';
import { shortText } from './value-preview';
import type { Call, Recording } from './recording';

const MAX_LEVELS = 10;
/** This many calls are shown on each side of the one that leads to the step. */
const NEIGHBOURS = 12;
const MAX_VALUE_LENGTH = 60;

const gap = (call: Call, depth: number, text: string): CallRow => ({
  kind: 'gap',
  step: call.first,
  depth,
  text,
  isCurrent: false,
});

function textOf({ entry: { name, point }, args }: Call): string {
  if (name === undefined) return point.form.text.slice(0, 4 * MAX_VALUE_LENGTH).replace(/\s+/g, ' ');
  return `(${[name.replace(/^[^/]+\/(?=.)/, ''), ...args.map((arg) => shortText(arg, MAX_VALUE_LENGTH))].join(' ')})`;
}

export function callRows(recording: Recording, step: number, current: Call): CallRow[] {
  const path = [current];
  for (let { parent } = current; parent && path.length < MAX_LEVELS; { parent } = parent) path.unshift(parent);

  function rowsOf(call: Call, depth: number): CallRow[] {
    const { ending, outcome, last, children } = call;
    const isOnPath = path[depth] === call;
    const row: CallRow = {
      kind: 'call',
      step: call.first,
      depth,
      text: textOf(call),
      ending: ending && last < Infinity ? { kind: ending, text: shortText(outcome, MAX_VALUE_LENGTH) } : undefined,
      isExpanded: children && isOnPath,
      isCurrent: call === current,
    };
    return isOnPath && children ? [row, ...siblings(children, depth + 1)] : [row];
  }

  function siblings(calls: readonly Call[], depth: number): CallRow[] {
    const centre = depth < path.length ? calls.indexOf(path[depth]) : calls.findLastIndex(({ first }) => first <= step);
    const [start, end] = [Math.max(0, centre - NEIGHBOURS), centre + NEIGHBOURS + 1];
    return [
      ...(start > 0 ? [gap(calls[start - 1], depth, counted(start, 'earlier call'))] : []),
      ...calls.slice(start, end).flatMap((call) => rowsOf(call, depth)),
      ...(end < calls.length ? [gap(calls[end], depth, counted(calls.length - end, 'later call'))] : []),
    ];
  }

  const [{ parent, depth }] = path;
  if (!parent) return siblings(recording.roots, 0);
  return [gap(parent, 0, counted(depth, 'outer call')), ...rowsOf(path[0], 0)];
}

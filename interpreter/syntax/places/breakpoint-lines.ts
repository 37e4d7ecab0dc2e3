/** Tells which code a breakpoint on one of the editor's lines stands for. */
import { descendants, isList, type Node, type Span } from '../tree';
import { relocate } from './relocation';
import type { TextVersion } from './text-version';

/** Gives the line as it was numbered in the text that was evaluated. Code written since then has none. */
export function loadedLine(line: number, edited: TextVersion, loaded: TextVersion): number | undefined {
  const form = edited.formOn(line);
  const span = form && relocate(form, edited, loaded);
  return span && loaded.lineAt(span.start);
}

/** A line that has no expression stands for the next one after `from` in its list, or else for that list. */
export interface LineScope extends Span {
  readonly from: number;
}

/** The list is the first that starts on the line, or else the one that the line's first form is in. */
export function scopeOfLine(version: TextVersion, line: number): LineScope | undefined {
  const first = version.formOn(line);
  if (!first) return undefined;
  const scope = ({ start, end }: Node): LineScope => ({ start, end, from: first.start });
  let around = first.parent;
  for (const node of descendants(around))
    if (node.start >= first.start && isList(node) && version.lineAt(node.start) === line) return scope(node);
  while (around.kind !== 'root' && !isList(around)) around = around.parent;
  return around.kind === 'root' ? undefined : scope(around);
}

/**
 * Tells where a breakpoint on a line pauses, given the expressions that can pause. A line may have none of its own, as
 * `(catch Exception e` or a binding to a constant has none.
 */
export function pausingLine(version: TextVersion, points: readonly Span[], line: number): number | undefined {
  if (points.some(({ start }) => version.lineAt(start) === line)) return line;
  const scope = scopeOfLine(version, line);
  if (!scope) return line;
  const later = points.filter(({ start }) => start >= scope.from && start < scope.end);
  if (later.length > 0) return version.lineAt(later.reduce((a, b) => (b.start < a.start ? b : a)).start);
  return points.some(({ start }) => start === scope.start) ? version.lineAt(scope.start) : line;
}

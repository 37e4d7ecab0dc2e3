/** Finds the step of a recording that a motion leads to. */
import type { StepKind } from '../../interpreter/protocol/debugger';
import { ANY_DEPTH, type EditedFile } from '../../interpreter/protocol/recorder';
import { loadedLine, pausingLine } from '../../interpreter/syntax/places/breakpoint-lines';
import { TextVersion } from '../../interpreter/syntax/places/text-version';
import type { Call, Form, Point, Step, Timeline } from './timeline';

type StepTest = (index: number, step: Step) => boolean;

/** Makes the test for where stepping into, over or out of this call ends, in either direction. */
function endOfStep(stepKind: StepKind, call: Call): StepTest {
  // The steps of other threads lie between those of this one, and only the outermost call leads on to them.
  const isOutside = (index: number, step: Step): boolean =>
    (index < call.first || index > call.last) && (!call.parent || step.call.thread.id === call.thread.id);
  switch (stepKind) {
    case 'into':
      return () => true;
    case 'over':
      return (index, step) => step.call === call || isOutside(index, step);
    case 'out':
      return (index, step) => isOutside(index, step) && step.call.depth < Math.max(1, call.depth);
  }
}

/** Among the steps still to come, stepping ends at the first in a call of at most this depth. */
export const depthAfter = (stepKind: StepKind, { depth }: Call): number =>
  ({ into: ANY_DEPTH, over: depth, out: depth - 1 })[stepKind];

function search(timeline: Timeline, from: number, direction: 1 | -1, test: StepTest): number | undefined {
  for (let index = from + direction; ; index += direction) {
    const step = timeline.at(index);
    if (!step) return undefined;
    if (test(index, step)) return index;
  }
}

export function stepFrom(timeline: Timeline, from: number, direction: 1 | -1, stepKind: StepKind): number | undefined {
  const call = timeline.at(from)?.call;
  return call && search(timeline, from, direction, endOfStep(stepKind, call));
}

/** `textOf` gives the file's text that a location's `source` names. */
async function pointsOnLine(
  timeline: Timeline,
  { file, formerFiles = [], text }: EditedFile,
  line: number,
  textOf: (source: string) => Promise<string | null>,
): Promise<Set<Point>> {
  const edited = new TextVersion(text);
  const forms = new Set<Form>(timeline.calls.map(({ entry }) => entry.form));
  const lines = new Map<string, number | undefined>();
  const found = new Set<Point>();
  for (const { location, syntax, points } of forms) {
    const { source = '', line: first, endLine } = location;
    if (location.file !== file && !formerFiles.includes(location.file)) continue;
    if (!lines.has(source))
      lines.set(source, loadedLine(line, edited, new TextVersion((await textOf(source)) ?? text)));
    const loaded = lines.get(source) ?? 0;
    if (loaded < first || loaded > endLine) continue;
    // Only the points that ran are known here, so a line with an expression of its own must not stand for another.
    const own = loaded - first + 1;
    const wanted =
      syntax.slice(syntax.spanOfLine(own)).startsWith('(') && own > 1 ? own : pausingLine(syntax, points, own);
    for (const point of points) if (syntax.lineAt(point.start) === wanted) found.add(point);
  }
  return found;
}

export async function nextVisit(
  timeline: Timeline,
  from: number,
  { file, line }: { file: EditedFile; line: number },
  textOf: (source: string) => Promise<string | null>,
): Promise<number | undefined> {
  const points = await pointsOnLine(timeline, file, line, textOf);
  const isArrival: StepTest = (index, { point, call }) => {
    const before = timeline.at(index - 1);
    return points.has(point) && !(before?.call === call && points.has(before.point));
  };
  return search(timeline, from, 1, isArrival) ?? search(timeline, timeline.first - 1, 1, isArrival);
}

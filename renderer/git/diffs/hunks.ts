/** The stretches in which two lists of lines differ, and what staging or reverting some of them gives. */
import { diffArrays } from 'diff';

/** Lines count from 0, and an end is exclusive. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/** The search takes time by the square of this. Past it, all that lies between the first and last change is one hunk. */
const MAX_EDIT_LENGTH = 500;

const LINE_END = /\r\n|\r|\n/g;

/** Splits as the editor does, so a text that ends with a line end has an empty last line. */
export function linesOf(text: string): string[] {
  return text.split(LINE_END);
}

/** Pairs the indexes of the lines that both sides have. A line that one side lacks is left out of the search. */
function* commonLines(before: readonly string[], after: readonly string[]): Generator<[number, number]> {
  const shared = (lines: readonly string[], others: ReadonlySet<string>): number[] =>
    [...lines.keys()].filter((index) => others.has(lines[index]));
  const [olds, news] = [shared(before, new Set(after)), shared(after, new Set(before))];
  const changes = diffArrays(
    olds.map((index) => before[index]),
    news.map((index) => after[index]),
    { maxEditLength: MAX_EDIT_LENGTH },
  );
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of changes ?? []) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let step = 0; step < count; step++) yield [olds[oldAt++], news[newAt++]];
  }
}

export function hunksBetween(before: readonly string[], after: readonly string[]): Hunk[] {
  const shorter = Math.min(before.length, after.length);
  // What follows the last line end is no line, and must not be paired with a blank line that was added before it.
  let tail = before.at(-1) === '' && after.at(-1) === '' ? 1 : 0;
  let head = 0;
  while (head < shorter - tail && before[head] === after[head]) head++;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [olds, news] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const hunks: Hunk[] = [];
  let [oldStart, newStart] = [head, head];
  for (const [oldIndex, newIndex] of [...commonLines(olds, news), [olds.length, news.length]]) {
    const [oldEnd, newEnd] = [head + oldIndex, head + newIndex];
    if (oldEnd > oldStart || newEnd > newStart) hunks.push({ oldStart, oldEnd, newStart, newEnd });
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  }
  return hunks;
}

export function reversed({ oldStart, oldEnd, newStart, newEnd }: Hunk): Hunk {
  return { oldStart: newStart, oldEnd: newEnd, newStart: oldStart, newEnd: oldEnd };
}

/** Gives `before` with the hunks taken from `after`. Its other lines keep their ends, and new ones end as its first does. */
export function withHunks(before: string, after: readonly string[], hunks: readonly Hunk[]): string {
  const ends = before.match(LINE_END) ?? [];
  const usualEnd = ends.at(0) ?? '\n';
  const old = linesOf(before).map((text, index) => ({ text, end: ends.at(index) ?? usualEnd }));
  const lines = hunks
    .flatMap(({ oldStart, newStart, newEnd }, index) => [
      ...old.slice(index === 0 ? 0 : hunks[index - 1].oldEnd, oldStart),
      ...after.slice(newStart, newEnd).map((text) => ({ text, end: usualEnd })),
    ])
    .concat(old.slice(hunks.at(-1)?.oldEnd ?? 0));
  return lines.map(({ text, end }, index) => (index < lines.length - 1 ? text + end : text)).join('');
}

/** The line at which a hunk is marked. Deleted lines are marked on the line above them. */
export function firstLineOf({ newStart, newEnd }: Hunk): number {
  return newEnd > newStart ? newStart : Math.max(0, newStart - 1);
}

export function hunkAt(hunks: readonly Hunk[], line: number): Hunk | undefined {
  return (
    hunks.find((hunk) => firstLineOf(hunk) <= line && line < Math.max(hunk.newEnd, 1)) ??
    hunks.find(({ newStart, newEnd }) => newStart === newEnd && newStart === line)
  );
}

/**
 * Narrows the hunks to the new lines from `start` to before `end`. Within a hunk, new lines replace old ones in order,
 * and its last new line replaces all the old ones that remain.
 */
export function hunksWithin(hunks: readonly Hunk[], start: number, end: number): Hunk[] {
  return hunks.flatMap((hunk) => {
    if (hunk.newStart === hunk.newEnd) return start <= firstLineOf(hunk) && firstLineOf(hunk) < end ? hunk : [];
    const [newStart, newEnd] = [Math.max(start, hunk.newStart), Math.min(end, hunk.newEnd)];
    const oldAt = (line: number): number =>
      line === hunk.newEnd ? hunk.oldEnd : Math.min(hunk.oldEnd, hunk.oldStart + line - hunk.newStart);
    return newStart < newEnd ? { oldStart: oldAt(newStart), oldEnd: oldAt(newEnd), newStart, newEnd } : [];
  });
}

/** Finds the conflicts that Git has marked in a file's lines. */

/** Each is the index of a marker's line. `base` is there when Git also shows what the two sides began from. */
export interface Conflict {
  readonly start: number;
  readonly base?: number;
  readonly middle: number;
  readonly end: number;
}

export type Choice = 'ours' | 'theirs' | 'both';

const MARKER = /^(<{7,}|\|{7,}|={7,}$|>{7,})(?: |$)/;

/** A conflict's markers all have one length. Longer ones inside it are from an earlier merge, and are just text. */
export function conflictsIn(lines: readonly string[]): Conflict[] {
  const conflicts: Conflict[] = [];
  let open: { start: number; length: number; base?: number; middle?: number } | undefined;
  for (const [index, line] of lines.entries()) {
    const marker = MARKER.exec(line)?.[1];
    if (!marker || (open && marker.length !== open.length)) continue;
    if (marker[0] === '<') open = { start: index, length: marker.length };
    else if (open && open.middle === undefined && marker[0] === '|') open.base ??= index;
    else if (open && marker[0] === '=') open.middle ??= index;
    else if (open?.middle !== undefined && marker[0] === '>') {
      conflicts.push({ start: open.start, base: open.base, middle: open.middle, end: index });
      open = undefined;
    }
  }
  return conflicts;
}

export function chosenLines(
  lines: readonly string[],
  { start, base, middle, end }: Conflict,
  choice: Choice,
): string[] {
  const ours = choice === 'theirs' ? [] : lines.slice(start + 1, base ?? middle);
  return ours.concat(choice === 'ours' ? [] : lines.slice(middle + 1, end));
}

/** Gives the lines with every conflict settled in one way. */
export function settledLines(lines: readonly string[], conflicts: readonly Conflict[], choice: Choice): string[] {
  return conflicts
    .flatMap((conflict, index) => [
      ...lines.slice(index === 0 ? 0 : conflicts[index - 1].end + 1, conflict.start),
      ...chosenLines(lines, conflict, choice),
    ])
    .concat(lines.slice((conflicts.at(-1)?.end ?? -1) + 1));
}

/** What Git wrote after a marker, such as a branch's name. */
export function labelOf(markerLine: string): string {
  return markerLine.replace(MARKER, '');
}

const MARGIN = /^\s*(?:;+\s*|>\s*)?/;

/** Fills lines to a width, as `gq` does. Lines that have words and the same margin, such as `;; `, are one paragraph. */
export function wrapLines(lines: readonly string[], width: number): string[] {
  const wrapped: string[] = [];
  let openMargin: string | undefined;
  for (const line of lines) {
    const margin = MARGIN.exec(line)?.[0] ?? '';
    const words = line.slice(margin.length).match(/\S+/g) ?? [];
    if (words.length === 0) wrapped.push(line);
    if (words.length === 0 || margin !== openMargin) openMargin = undefined;
    for (const word of words) {
      const longer = `${wrapped.at(-1)} ${word}`;
      if (openMargin !== undefined && longer.length <= width) wrapped[wrapped.length - 1] = longer;
      else wrapped.push(margin + word);
      openMargin = margin;
    }
  }
  return wrapped;
}

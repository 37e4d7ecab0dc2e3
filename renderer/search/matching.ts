/** Searching and replacing in a text that is in memory. Main searches the files on disk. */
import { lineBreakOf, LineIndex } from '../../interpreter/syntax/lines';
import type { Span } from '../../interpreter/syntax/tree';
import type { SearchRequest, SearchResult } from '../../main/protocol';

export type Match = SearchResult['matches'][number];
export type Replacement = Span & { readonly text: string };

function toRegExp({ pattern, isRegex, matchCase, wholeWord }: SearchRequest, mode: 'g' | 'y'): RegExp {
  const body = isRegex ? pattern : pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const flags = mode + (matchCase ? '' : 'i');
  const within = (letter: string): string => (wholeWord ? `(?<!${letter})(?:${body})(?!${letter})` : body);
  try {
    return new RegExp(within('[\\p{L}\\p{N}_]'), `${flags}u`);
  } catch {
    // Unicode mode refuses needless escapes such as `\-`, which people write all the time.
    return new RegExp(within('\\w'), flags);
  }
}

export function* matchesIn(file: string, lines: readonly string[], request: SearchRequest): Generator<Match> {
  const regExp = toRegExp(request, 'g');
  for (const [index, lineText] of lines.entries()) {
    for (const found of lineText.matchAll(regExp)) {
      const [line, column] = [index + 1, found.index + 1];
      yield { location: { file, line, column, endLine: line, endColumn: column + found[0].length }, lineText };
    }
  }
}

const ESCAPES: Record<string, string> = { $$: '$', '\\\\': '\\', '\\t': '\t' };

function expand(template: string, found: RegExpExecArray, lineBreak: string): string {
  return template.replace(/\$[\d&$]|\\[nt\\]/g, (token) => {
    if (token === '\\n') return lineBreak;
    return ESCAPES[token] ?? found[token === '$&' ? 0 : Number(token[1])] ?? '';
  });
}

/**
 * The edits that replace `matches`, in order. Only what was shown is replaced: a match whose line has changed since
 * is left out. With a regular expression, `$1` stands for a group.
 */
export function replacementsIn(
  text: string,
  matches: readonly Match[],
  request: SearchRequest,
  template: string,
): Replacement[] {
  const lines = new LineIndex(text);
  const regExp = toRegExp(request, 'y');
  const lineBreak = lineBreakOf(text);
  return matches.flatMap(({ location, lineText: shown }) => {
    const line = lines.lineText(location.line);
    regExp.lastIndex = location.column - 1;
    const found = line?.startsWith(shown) ? regExp.exec(line) : null;
    if (!found || found[0].length !== location.endColumn - location.column) return [];
    const start = lines.offsetAt(location);
    return {
      start,
      end: start + found[0].length,
      text: request.isRegex ? expand(template, found, lineBreak) : template,
    };
  });
}

export function withReplacements(text: string, replacements: readonly Replacement[]): string {
  const parts = replacements.map(
    (each, index) => text.slice(replacements[index - 1]?.end ?? 0, each.start) + each.text,
  );
  return parts.join('') + text.slice(replacements.at(-1)?.end ?? 0);
}

/** Writes a description as Markdown, for hovers and the suggestion list. */
import { clojure } from '../../interpreter/syntax/dialects/clojure';
import type { Description } from '../../main/protocol/analysis';

export function codeBlock(code: string, language: string = clojure.id): string {
  const longestRun = Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

function escaped(text: string): string {
  return text.replace(/[\\`*_{}[\]()<>#+\-.!|~&=:@]/g, '\\$&');
}

/** A docstring is plain text, but for its `code`. Lines that are indented or listed keep their breaks. */
function prose(doc: string): string {
  const inline = (line: string): string =>
    line
      .split(/(`[^`]+`)/)
      .map((part, at) => (at % 2 === 1 ? part : escaped(part)))
      .join('');
  // Markdown ends a line at a lone CR too, and a code span that such a line broke would leave its text unescaped.
  return doc
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .split(/\n\s*\n/)
    .map((paragraph) => {
      const lines = paragraph.split('\n');
      if (lines.every((line) => /^\s{2}|^\(/.test(line))) return codeBlock(paragraph);
      return lines
        .map((line, at) => (at > 0 && /^(\s{2}|\s*[-*:])/.test(line) ? '  \n' : ' ') + inline(line.trim()))
        .join('')
        .trim();
    })
    .join('\n\n');
}

export function callOf(callName: string, arglist: string): string {
  return `(${`${callName} ${arglist.replace(/^[^[(]*[[(]|[\])]$/g, '')}`.trim()})`;
}

export function documentationOf(
  { title, kind, callName, arglists, doc }: Description,
  language: string = clojure.id,
): string {
  const calls = arglists.map((arglist) => callOf(callName, arglist)).join('\n');
  return [
    `**${escaped(title.replace(/\s+/g, ' '))}** &nbsp;${escaped(kind)}`,
    calls && codeBlock(calls, language),
    doc && prose(doc),
  ]
    .filter(Boolean)
    .join('\n\n');
}

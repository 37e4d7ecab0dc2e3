/**
 * Runs ripgrep, which is the one matcher for search and replace. It is piped the text that the editor would show, saved
 * or not, so that encodings and line ends make no difference.
 */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as v from 'valibot';
import type { TextEdit } from '../../interpreter/syntax/editing/edits';
import type { FileText, SearchRequest } from '../protocol/search';

/** Most patterns take linear time. Those with look-around or back-references backtrack, and may not end. */
const TIME_LIMIT_SECONDS = 10;
/** All the matches of a line come as one JSON record, which must fit in memory to be parsed. */
const MAX_RECORD_LENGTH = 2 ** 26;

const Output = v.variant('type', [
  v.object({
    type: v.literal('match'),
    data: v.object({
      absolute_offset: v.number(),
      submatches: v.array(
        v.object({
          start: v.number(),
          end: v.number(),
          replacement: v.optional(v.object({ text: v.optional(v.string()) })),
        }),
      ),
    }),
  }),
  v.object({ type: v.picklist(['begin', 'end', 'summary']) }),
]);

export interface Query extends SearchRequest {
  readonly replacement?: string;
}

/** A match, as an edit that spans it and holds its replacement. */
export interface Found<Source> {
  readonly source: Source;
  readonly edit: TextEdit;
}

const ESCAPES: Readonly<Record<string, string>> = { '\\n': '\n', '\\t': '\t', '\\\\': '\\', '$&': '${0}', $: '$$' };

/** ripgrep would take the letters after `$1` for a part of the group's name. */
function templateOf(replacement: string, isRegex: boolean): string {
  if (!isRegex) return replacement.replaceAll('$', () => '$$');
  return replacement.replace(/\\[nt\\]|\$(?:(\d)|\{\w+\}|[&$])?/g, (token, digit?: string) =>
    digit === undefined ? (ESCAPES[token] ?? token) : `\${${digit}}`,
  );
}

function argumentsFor({ pattern, isRegex, matchCase, wholeWord, replacement }: Query): string[] {
  if (`${pattern}${replacement}`.includes('\0')) throw new Error('a zero character cannot be typed in');
  return [
    '--no-config',
    '--json',
    '--text',
    '--encoding=none',
    isRegex ? '--engine=auto' : '--fixed-strings',
    matchCase ? '--case-sensitive' : '--ignore-case',
    ...(wholeWord ? ['--word-regexp'] : []),
    ...(replacement === undefined ? [] : ['--replace', templateOf(replacement, isRegex)]),
    '--regexp',
    pattern,
    '-',
  ];
}

function reasonIn(complaint: string): string {
  if (/error matching/.test(complaint)) return 'the pattern backtracks too much';
  if (complaint.includes('is not allowed in a regex')) return 'a match lies within one line';
  return /^error: (.*)$/m.exec(complaint)?.[1] ?? (complaint.replace(/^rg: /, '').trim() || 'ripgrep ended early');
}

/** Yields the lines that ripgrep prints. Leaving the loop early ends the process. */
async function* run(query: Query, input: Buffer, signal: AbortSignal | undefined): AsyncGenerator<string> {
  const { rgPath } = await import('@vscode/ripgrep');
  const child = spawn(rgPath, argumentsFor(query), { windowsHide: true, timeout: TIME_LIMIT_SECONDS * 1000 });
  await once(child, 'spawn');
  const stop = (): boolean => child.kill();
  signal?.addEventListener('abort', stop);
  const closed = once(child, 'close');
  let complaint = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (complaint += text));
  // ripgrep does not read its input if it refuses the pattern, and its exit code then tells.
  child.stdin.on('error', () => undefined).end(input);
  try {
    let unfinished = '';
    for await (const chunk of child.stdout.setEncoding('utf8')) {
      const lines = String(chunk).split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      if (unfinished.length > MAX_RECORD_LENGTH) throw new Error('one very long line has too many matches');
      yield* lines;
    }
    await closed;
    signal?.throwIfAborted();
    if (child.killed) throw new Error(`the pattern was stopped after ${TIME_LIMIT_SECONDS} seconds`);
    if (child.exitCode !== 0 && child.exitCode !== 1) throw new Error(reasonIn(complaint));
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

function isInsideCharacter(bytes: Buffer, offset: number): boolean {
  return (bytes[offset] & 0xc0) === 0x80;
}

/** Yields the matches in order. The texts must have LF for their line ends. */
export async function* findIn<Source extends FileText>(
  sources: readonly Source[],
  query: Query,
  signal?: AbortSignal,
): AsyncGenerator<Found<Source>> {
  const texts = sources.map(({ text }) => (text === '' || text.endsWith('\n') ? text : `${text}\n`));
  const input = Buffer.from(texts.join(''));
  let [index, bytesPassed, offset] = [0, 0, 0];
  /** Moves on to a byte of the input, and gives its offset in `texts[index]`. */
  const advanceTo = (byte: number): number => {
    offset += input.toString('utf8', bytesPassed, byte).length;
    bytesPassed = byte;
    while (offset >= texts[index].length) offset -= texts[index++].length;
    return offset;
  };
  for await (const line of run(query, input, signal)) {
    const record = v.parse(Output, JSON.parse(line));
    if (record.type !== 'match') continue;
    const { absolute_offset: lineStart, submatches } = record.data;
    if (submatches.length === 0) throw new Error('a match lies within one line, so write ^ and $ for its ends');
    for (const { start, end, replacement } of submatches) {
      // An empty pattern also matches between the bytes of one character.
      if (isInsideCharacter(input, lineStart + start) || isInsideCharacter(input, lineStart + end)) continue;
      const edit = {
        start: advanceTo(lineStart + start),
        end: advanceTo(lineStart + end),
        text: replacement?.text ?? '',
      };
      yield { source: sources[index], edit };
    }
  }
}

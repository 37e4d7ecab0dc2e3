/** Lists and searches a folder's files with ripgrep, which skips what the file tree marks as ignored. */
import { isUtf8 } from 'node:buffer';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { basename, join, normalize } from 'node:path';
import * as v from 'valibot';
import { decodeAs } from '../../interpreter/reader/decode';
import type { SearchRequest, SearchResult } from '../protocol';
import { isShown } from './entries';
import { IGNORED_NAMES } from './ignore-rules';
import { MAX_FILE_BYTES } from './text-files';

/** More than anyone reads, and few enough to send and draw at once. */
const MAX_MATCHES = 10_000;

/** A minified file is one long line, which would otherwise be sent once for each match in it. */
const MAX_LINE_LENGTH = 1000;

/** The project's own .gitignore files count, and nothing else. Links are not followed, so no result lies outside. */
const FILE_SELECTION = [
  '--no-config',
  '--hidden',
  '--no-messages',
  '--no-require-git',
  ...['dot', 'exclude', 'global', 'messages', 'parent'].map((source) => `--no-ignore-${source}`),
  ...IGNORED_NAMES.map((name) => `--glob=!${name}`),
];

/** Yields the records that ripgrep prints. Leaving the loop early ends the process. */
async function* ripgrep(folder: string, args: string[], separator: string): AsyncGenerator<string> {
  const { rgPath } = await import('@vscode/ripgrep');
  const child = spawn(rgPath, [...FILE_SELECTION, ...args, '.'], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  await once(child, 'spawn');
  const closed = once(child, 'close');
  let complaint = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (complaint += text));
  try {
    let unfinished = '';
    for await (const chunk of child.stdout.setEncoding('utf8')) {
      const records = String(chunk).split(separator);
      records[0] = unfinished + records[0];
      unfinished = records.pop() ?? '';
      yield* records;
    }
    await closed;
    if (complaint) throw new Error(/^error: (.*)$/m.exec(complaint)?.[1] ?? complaint.replace(/^rg: /, '').trim());
  } finally {
    child.kill();
  }
}

export async function listFiles(folder: string): Promise<string[]> {
  const files: string[] = [];
  for await (const path of ripgrep(folder, ['--files', '--null'], '\0')) {
    if (isShown(basename(path))) files.push(normalize(path));
  }
  return files.sort();
}

type Match = SearchResult['matches'][number];

const NON_ASCII = /\P{ASCII}/u;

/** ripgrep sends text that is not UTF-8 as base64. */
const Bytes = v.pipe(
  v.union([v.object({ text: v.string() }), v.object({ bytes: v.string() })]),
  v.transform((data) => ('text' in data ? Buffer.from(data.text) : Buffer.from(data.bytes, 'base64'))),
);

const MatchedLine = v.object({
  type: v.literal('match'),
  data: v.object({
    path: Bytes,
    lines: Bytes,
    line_number: v.number(),
    submatches: v.array(v.object({ start: v.number(), end: v.number() })),
  }),
});

function* matchesIn(folder: string, record: string): Generator<Match> {
  const parsed = v.safeParse(MatchedLine, JSON.parse(record));
  if (!parsed.success) return;
  const { path, lines, line_number: line, submatches } = parsed.output.data;
  const file = join(folder, path.toString());
  if (!isShown(basename(file))) return;
  const encoding = isUtf8(lines) ? 'utf-8' : 'windows-1252';
  const lineText = decodeAs(lines, encoding)
    .replace(/\r?\n$/, '')
    .slice(0, MAX_LINE_LENGTH);
  let offset = 0;
  let column = 1;
  const columnAt = (byte: number): number => {
    column += decodeAs(lines.subarray(offset, byte), encoding).length;
    offset = byte;
    return column;
  };
  for (const { start, end } of submatches) {
    yield { location: { file, line, column: columnAt(start), endLine: line, endColumn: columnAt(end) }, lineText };
  }
}

/** ripgrep takes a file with no byte-order mark for UTF-8, so `é` in Windows-1252 needs a pass of its own. */
async function* matchesFor(folder: string, args: string[], needsLegacyPass: boolean): AsyncGenerator<Match> {
  const filesToSkip = new Set<string>();
  for await (const record of ripgrep(folder, args, '\n')) {
    for (const match of matchesIn(folder, record)) {
      filesToSkip.add(match.location.file);
      yield match;
    }
  }
  if (!needsLegacyPass) return;
  let lastLegacyFile = '';
  for await (const record of ripgrep(folder, ['--encoding=windows-1252', ...args], '\n')) {
    for (const match of matchesIn(folder, record)) {
      const { file } = match.location;
      if (filesToSkip.has(file)) continue;
      if (file !== lastLegacyFile && isUtf8(await readFile(file))) {
        filesToSkip.add(file);
        continue;
      }
      lastLegacyFile = file;
      yield match;
    }
  }
}

export async function search(folder: string, request: SearchRequest): Promise<SearchResult> {
  if (request.pattern === '') return { matches: [], truncated: false };
  const args = [
    '--json',
    '--crlf',
    '--sort=path',
    `--max-filesize=${MAX_FILE_BYTES}`,
    request.isRegex ? '--engine=auto' : '--fixed-strings',
    request.matchCase ? '--case-sensitive' : '--ignore-case',
    ...(request.wholeWord ? ['--word-regexp'] : []),
    `--regexp=${request.pattern}`,
  ];
  const matches: Match[] = [];
  for await (const match of matchesFor(folder, args, NON_ASCII.test(request.pattern))) {
    if (matches.length === MAX_MATCHES) return { matches, truncated: true };
    matches.push(match);
  }
  return { matches, truncated: false };
}

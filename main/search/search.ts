import type { TextEdit } from '../../interpreter/syntax/editing/edits';
import { LineIndex } from '../../interpreter/syntax/lines';
import type { FileEdit, Omission, ProposedEdit } from '../protocol/edits';
import { toFileEdit } from '../edits/file-edits';
import type { FileText, Match, SearchRequest, SearchResult } from '../protocol/search';
import { isReadOnly } from '../workspace/text-files';
import { findIn } from './ripgrep';
import { searchedTexts } from './searched-texts';

/** A search lists more matches than anyone reads, but few enough to send and draw at once. */
const MAX_MATCHES = 10_000;
/** The page receives an edit and its inverse in one message, and more replacements than this would freeze it. */
const MAX_REPLACEMENTS = 100_000;
/** A minified file is one long line, which would otherwise be sent once for each match in it. */
const MAX_EXCERPT_LENGTH = 200;

function matchAt({ file, text }: FileText, lines: LineIndex, { start, end }: TextEdit): Match {
  const { line, column } = lines.positionAt(start);
  return {
    location: { file, line, column, endLine: line, endColumn: column + end - start },
    before: text.slice(start - Math.min(column - 1, MAX_EXCERPT_LENGTH), start),
    text: text.slice(start, Math.min(end, start + MAX_EXCERPT_LENGTH)),
    after: text.slice(end, end + MAX_EXCERPT_LENGTH).split('\n', 1)[0],
  };
}

export async function search(
  folder: string | null,
  request: SearchRequest,
  unsaved: readonly FileText[],
  signal?: AbortSignal,
): Promise<SearchResult> {
  const matches: Match[] = [];
  const leftOut: Omission[] = [];
  if (request.pattern === '') return { matches, truncated: false, leftOut };
  let indexed: { source: FileText; lines: LineIndex } | undefined;
  for await (const batch of searchedTexts(folder, unsaved, leftOut, signal)) {
    for await (const { source, edit } of findIn(batch, request, signal)) {
      if (matches.length === MAX_MATCHES) return { matches, truncated: true, leftOut };
      if (indexed?.source !== source) indexed = { source, lines: new LineIndex(source.text) };
      matches.push(matchAt(source, indexed.lines, edit));
    }
  }
  return { matches, truncated: false, leftOut };
}

/** A byte that is not UTF-8 reaches ripgrep as U+FFFD, so a replacement that repeats the match would lose it. */
function damagesByte(text: string, edit: TextEdit): boolean {
  return edit.text.includes('\uFFFD') && /\p{Surrogate}/u.test(text.slice(edit.start, edit.end));
}

export async function proposeReplacement(
  folder: string | null,
  request: SearchRequest,
  unsaved: readonly FileText[],
  replacement: string,
): Promise<ProposedEdit> {
  if (request.pattern === '') throw new Error('there is nothing to search for');
  const operations: FileEdit[] = [];
  const leftOut: Omission[] = [];
  let count = 0;
  for await (const batch of searchedTexts(folder, unsaved, leftOut)) {
    const bySource = new Map<FileText, TextEdit[]>();
    for await (const { source, edit } of findIn(batch, { ...request, replacement })) {
      if (++count > MAX_REPLACEMENTS)
        throw new Error(`there are more than ${MAX_REPLACEMENTS.toLocaleString('en')} matches`);
      if (!bySource.get(source)?.push(edit)) bySource.set(source, [edit]);
    }
    for (const [{ file, text }, edits] of bySource) {
      const isLocked = !unsaved.some((each) => each.file === file) && (await isReadOnly(file));
      if (isLocked) leftOut.push({ file, reason: 'it is read-only' });
      else if (edits.some((edit) => damagesByte(text, edit)))
        leftOut.push({ file, reason: 'a match in it holds a byte that is not UTF-8' });
      else operations.push(toFileEdit(file, text, edits));
    }
  }
  const title = `Replace ${request.pattern} with ${replacement || 'nothing'}`;
  return { edit: { title, operations }, leftOut, cautions: [] };
}

import { chmodSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { MAX_FILE_BYTES } from '../../../main/workspace/text-files';
import { temporaryFolder, type FileTree } from '../../folders';
import { workspaceOn } from '../edits/workspace';

const plain = { isRegex: false, matchCase: false, wholeWord: false };
const regex = { isRegex: true };

function open(tree: FileTree) {
  const workspace = workspaceOn(temporaryFolder(tree));
  const places = async (pattern: string, options = {}) =>
    (await workspace.files.search({ ...plain, ...options, pattern }, [])).matches.map(
      ({ location }) => `${location.line}:${location.column}-${location.endColumn}`,
    );
  return { ...workspace, places };
}

test.each([
  ['UTF-8 and CRLF', Buffer.from('x\r\n"é€" café\r\n')],
  ['lone CRs', Buffer.from('x\r"😀" café\r')],
  ['UTF-16', Buffer.from('\uFEFFx\n"é€" café', 'utf16le')],
  ['UTF-16 with no mark', Buffer.from('x\n"é€" café', 'utf16le')],
  ['Windows-1252', Buffer.from('x\n"é\x80" café', 'latin1')],
  ['a text with a late zero byte', Buffer.from(`${'x'.repeat(9000)}\0\n"é€" café`)],
])("gives the editor's lines and columns in %s", async (_, bytes) => {
  const { places } = open({ 'a.txt': 'é', 'b.txt': '', 'c.clj': bytes });
  expect(await places('CAFÉ')).toEqual(['2:6-10']);
  expect(await places('caf\\w$', regex)).toEqual(['2:6-10']);
  expect(await places('caf.', regex)).toEqual(['2:6-10']);
  expect(await places('Ã')).toEqual([]);
});

test('honours its options, and skips what is ignored or binary', async () => {
  const { places } = open({
    'a.clj': 'Map mapv (map)',
    'node_modules/b': 'map',
    'out/c': 'map',
    'd.class': '\0\0\0map',
    '.gitignore': Buffer.from('# é\nout', 'latin1'),
  });
  expect(await places('map')).toEqual(['1:1-4', '1:5-8', '1:11-14']);
  expect(await places('map', { matchCase: true, wholeWord: true })).toEqual(['1:11-14']);
  expect(await places('(map')).toEqual(['1:10-14']);
  expect(await places('map(?=v)', regex)).toEqual(['1:5-8']);
  await expect(places('(map', regex)).rejects.toThrow('Cannot search: unclosed group.');
});

describe('replaces the same in saved and in unsaved text', () => {
  test.each([
    ['plain text is literal on both sides', 'a.b axb A.B', 'a.b', '$&\\n$1', {}, '$&\\n$1 axb $&\\n$1'],
    ['case can matter', 'a A', 'a', 'x', { matchCase: true }, 'x A'],
    ['a word ends at no accented letter', 'caf café', 'caf', 'x', { wholeWord: true }, 'x café'],
    ['groups and line breaks', 'a-1\r\nb-2', '(\\w)\\-(\\d)', '$2\\n$1x$$', regex, '1\r\nax$\r\n2\r\nbx$'],
    ['a named group, the match, and a lone $', 'ab', '(?<n>a)', '${n}$&$x', regex, 'aa$xb'],
    ['an empty match inserts', 'a\nb\n', '^', '; ', regex, '; a\n; b\n'],
    ['an empty match splits no character', 'é😀', 'x*', '-', regex, '-é-😀-'],
    ['\\w knows Unicode', 'café', 'caf\\w*', 'X', regex, 'X'],
    ['a POSIX class', 'abc 123', '[[:digit:]]+', '-n', regex, 'abc -n'],
    ['a flag in the pattern', 'ABC', '(?i)abc', '', { ...regex, matchCase: true }, ''],
    ['look-around', 'ab ac', '(?<=a)(c)', '=$1', regex, 'ab a=c'],
  ])('%s', async (_, text, pattern, template, options, expected) => {
    const { at, files, apply, backups, contents } = open({ saved: text, typed: '' });
    const unsaved = [{ file: at('typed'), text }];
    const { edit } = await files.proposeReplacement({ ...plain, ...options, pattern }, unsaved, template);
    await apply(edit.operations, [{ id: at('typed'), text, encoding: 'utf-8', baseVersion: null }]);
    expect(contents()).toEqual({ saved: Buffer.from(expected).toString('latin1'), typed: '' });
    expect((await backups.list())[0].text).toBe(expected);
  });
});

test('a pattern that would run away is answered, or refused with the reason', async () => {
  const { files } = open({});
  const unsaved = [{ file: 'scratch-1', text: `${'a'.repeat(80)} !=` }];
  const search = (pattern: string) => files.search({ ...plain, ...regex, pattern }, unsaved);
  expect((await search('(\\w+\\s?)+=')).matches).toEqual([]);
  await expect(search('(?=a)(\\w+\\s?)+=')).rejects.toThrow('backtracks too much');
});

test('a search stops at its limit and says so, and Replace All goes on past it', async () => {
  const { files, apply, contents } = open({ 'a.txt': 'foo\n'.repeat(10_001) });
  const request = { ...plain, pattern: 'foo' };
  const { matches, truncated } = await files.search(request, []);
  expect([matches.length, truncated]).toEqual([10_000, true]);
  await apply((await files.proposeReplacement(request, [], 'x')).edit.operations);
  expect(contents()['a.txt']).toBe('x\n'.repeat(10_001));
  const many = [{ file: 'scratch-1', text: 'foo '.repeat(100_001) }];
  await expect(files.proposeReplacement(request, many, 'x')).rejects.toThrow('more than 100,000 matches');
});

test('a match far along a line comes with its own surroundings', async () => {
  const { files } = open({ 'a.js': `${'x'.repeat(5000)}(needle)\nnext` });
  const [{ before, text, after }] = (await files.search({ ...plain, pattern: 'needle' }, [])).matches;
  expect([before.slice(-2), text, after]).toEqual(['x(', 'needle', ')']);
});

test('names each file that it leaves out', async () => {
  const { at, files } = open({
    big: 'foo '.repeat(3000),
    damaged: Buffer.concat([Buffer.from('λλλ foo'), Buffer.from([0xff])]),
    locked: 'foo',
    small: 'foo',
  });
  truncateSync(at('big'), MAX_FILE_BYTES + 1);
  chmodSync(at('locked'), 0o444);
  const request = { ...plain, ...regex, pattern: 'foo(.?)' };
  const tooLarge = { file: at('big'), reason: expect.stringContaining('up to 32 MB') };
  expect((await files.search(request, [])).leftOut).toEqual([tooLarge]);
  expect(await files.proposeReplacement(request, [], '$1')).toMatchObject({
    edit: { operations: [{ file: at('small') }] },
    leftOut: [
      tooLarge,
      { file: at('damaged'), reason: expect.stringContaining('not UTF-8') },
      { file: at('locked'), reason: 'it is read-only' },
    ],
  });
});

test('a new search ends the one before', async () => {
  const { places } = open({ a: 'x y' });
  const outcomes = await Promise.allSettled([places('x'), places('y')]);
  expect(outcomes).toMatchObject([{ status: 'rejected' }, { value: ['1:3-4'] }]);
});

import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Files } from '../../../main/workspace/files';
import { MAX_FILE_BYTES } from '../../../main/workspace/text-files';
import { temporaryFolder, type FileTree } from '../../folders';

function open(tree: FileTree, classpath: string[] = []) {
  const folder = temporaryFolder(tree);
  const moveToTrash = vi.fn(async () => {});
  const listener = { changed: () => {}, warn: () => {} };
  const files = new Files({ folder, files: () => [], classpath: () => classpath }, moveToTrash, listener);
  onTestFinished(() => files.dispose());
  const at = (name: string) => join(folder, name);
  const save = (path: string, text: string) => files.save({ path, text, encoding: 'utf-8', expectedVersion: null });
  const edit = async (name: string, change: (text: string) => string) => {
    const { text, encoding, version } = await files.read(at(name));
    return files.save({ path: at(name), text: change(text), encoding, expectedVersion: version });
  };
  return { folder, files, at, save, edit, moveToTrash };
}

describe('encodings', () => {
  const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();

  test.each<[string, (text: string) => Buffer]>([
    ['UTF-8', (text) => Buffer.from(text)],
    ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16LE with no mark', (text) => Buffer.from(text, 'utf16le')],
    ['UTF-16BE', (text) => utf16be(`\uFEFF${text}`)],
    ['Windows-1252', (text) => Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ])('%s opens as its text, and is saved as it was written', async (_, encode) => {
    const text = '(def café "5 €")\r\n(inc 1)';
    const { files, at, edit } = open({ '文 档/a b.clj': encode(text) });
    expect((await files.read(at('文 档/a b.clj'))).text).toBe(text);
    await edit('文 档/a b.clj', (old) => old.replace('inc', 'dec'));
    expect(readFileSync(at('文 档/a b.clj'))).toEqual(encode(text.replace('inc', 'dec')));
  });

  test.each<[string, Buffer, string, string]>([
    ['one letter', Buffer.from('é'), 'é', 'utf-8'],
    ['UTF-8 that could be Chinese', Buffer.from('"éñ"'), '"éñ"', 'utf-8'],
    ['ASCII with an escape sequence', Buffer.from('"\x1b$B0!\x1b(B"'), '"\x1b$B0!\x1b(B"', 'utf-8'],
    ['a price', Buffer.from('"£5"', 'latin1'), '"£5"', 'windows-1252 guess'],
    [
      'accents',
      Buffer.from('(str "señor, São João è où")', 'latin1'),
      '(str "señor, São João è où")',
      'windows-1252 guess',
    ],
    [
      'Japanese',
      iconv.encode('; こんにちは世界、これはテストです', 'sjis'),
      '; こんにちは世界、これはテストです',
      'shift_jis guess',
    ],
    ['a stray byte', Buffer.from([...Buffer.from('λ'), 0xff]), 'λ\udcff', 'utf-8-damaged guess'],
  ])('%s is read rightly, and a guess is called one', async (_, bytes, text, verdict) => {
    const { files, at, edit } = open({ a: bytes });
    const file = await files.read(at('a'));
    expect([file.text, file.encoding + (file.isGuess ? ' guess' : '')]).toEqual([text, verdict]);
    await edit('a', (old) => ` ${old}`);
    expect(readFileSync(at('a')).subarray(1)).toEqual(bytes);
  });

  test('a chosen encoding replaces a guess, unless it would lose a byte or the file is UTF-8', async () => {
    const { files, at } = open({ russian: iconv.encode('мир', 'cp1251'), utf8: 'мир' });
    expect(await files.read(at('russian'), 'windows-1251')).toMatchObject({ text: 'мир', isGuess: false });
    expect(await files.read(at('russian'), 'utf-16le')).toMatchObject({ encoding: 'windows-1252', isGuess: true });
    expect(await files.read(at('utf8'), 'windows-1251')).toMatchObject({ text: 'мир', encoding: 'utf-8' });
  });

  test('whatever opens is saved back byte for byte', async () => {
    const { at, edit } = open({});
    const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
    const property = fc.asyncProperty(marks, fc.uint8Array({ maxLength: 12 }), async (mark, rest) => {
      const bytes = Buffer.from([...mark, ...rest]);
      writeFileSync(at('a'), bytes);
      const outcome = await edit('a', (text) => text).then(
        ({ status }) => status,
        (error) => error.message,
      );
      expect(outcome).toMatch(/^saved|binary file|some of its bytes/);
      expect(readFileSync(at('a'))).toEqual(bytes);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('a character that the encoding lacks is reported, and nothing is written', async () => {
    const { at, edit } = open({ 'a.clj': Buffer.from('é\n', 'latin1') });
    expect(await edit('a.clj', (text) => `${text}😀`)).toEqual({ status: 'unencodable', character: '😀', line: 2 });
    expect(readFileSync(at('a.clj'), 'latin1')).toBe('é\n');
  });

  test('binary and oversized files are refused with the reason', async () => {
    const { files, at } = open({ 'a.png': Buffer.from([0x89, 0x50, 0, 0, 0, 13, 1]), big: '' });
    truncateSync(at('big'), MAX_FILE_BYTES + 1);
    await expect(files.read(at('a.png'))).rejects.toThrow('Cannot open a.png: it is a binary file');
    await expect(files.read(at('big'))).rejects.toThrow('files of up to 32 MB');
  });
});

describe('saving', () => {
  test.each(['b.clj/x.clj', 'b.clj/deeper/x.clj'])('a file in the way of %s is named', async (name) => {
    const { files, at, save } = open({ 'a.clj': '', 'b.clj': '' });
    const reason = 'b.clj is a file, not a folder.';
    await expect(save(at(name), '')).rejects.toThrow(reason);
    await expect(files.create(at(name), 'file')).rejects.toThrow(reason);
    await expect(files.rename(at('a.clj'), at(name))).rejects.toThrow(reason);
  });

  test('keeps a link and the permissions, and leaves nothing behind', async () => {
    const { folder, at, edit } = open({ 'real.clj': '1' });
    chmodSync(at('real.clj'), 0o751);
    symlinkSync('real.clj', at('link.clj'));
    await edit('link.clj', () => '2');
    expect(lstatSync(at('link.clj')).isSymbolicLink()).toBe(true);
    expect(readFileSync(at('real.clj'), 'utf8')).toBe('2');
    expect(statSync(at('real.clj')).mode & 0o777).toBe(0o751);
    expect(readdirSync(folder).sort()).toEqual(['link.clj', 'real.clj']);
  });

  test('does not replace a change that was made on disk', async () => {
    const { at, edit } = open({ 'a.clj': 'old' });
    const result = await edit('a.clj', () => (writeFileSync(at('a.clj'), 'theirs'), 'mine'));
    expect(result).toEqual({ status: 'changed-on-disk' });
    expect(readFileSync(at('a.clj'), 'utf8')).toBe('theirs');
  });

  test('refuses a read-only file', async () => {
    const { files, at, edit } = open({ 'a.clj': 'old' });
    chmodSync(at('a.clj'), 0o444);
    await expect(edit('a.clj', () => 'new')).rejects.toThrow('Cannot save a.clj: it is read-only.');
    expect(await files.read(at('a.clj'))).toMatchObject({ text: 'old', readOnly: true });
  });

  test('makes the opened folder again when it was deleted', async () => {
    const { folder, at, edit } = open({ 'src/a.clj': 'old' });
    await edit('src/a.clj', () => (rmSync(folder, { recursive: true }), 'new'));
    expect(readFileSync(at('src/a.clj'), 'utf8')).toBe('new');
  });
});

describe('confinement', () => {
  test('no path or link leads out of the folder', async () => {
    const outside = temporaryFolder({ 'secret.txt': 'secret' });
    const { folder, files, at, save, moveToTrash } = open({ 'a.clj': '' });
    symlinkSync(outside, at('out'));
    symlinkSync(join(outside, 'new.txt'), at('dangling'));
    const ways = [
      join(outside, 'secret.txt'),
      at('out/secret.txt'),
      `${folder}/out/../x`,
      `${folder}-sibling/x`,
      'a.clj',
    ];
    const refusal = /outside the opened folder|leads out|not an absolute path/;
    for (const path of ways) {
      await expect(files.read(path)).rejects.toThrow(refusal);
      await expect(save(path, 'x')).rejects.toThrow(refusal);
      await expect(files.create(`${path}2`, 'file')).rejects.toThrow(refusal);
      await expect(files.rename(at('a.clj'), `${path}2`)).rejects.toThrow(refusal);
      await expect(files.rename(path, at('b.clj'))).rejects.toThrow(refusal);
      await expect(files.trash(path)).rejects.toThrow(refusal);
    }
    await expect(save(at('dangling'), 'x')).rejects.toThrow(refusal);
    await expect(files.listFolder(at('out'))).rejects.toThrow(refusal);
    await expect(files.trash(folder)).rejects.toThrow('the opened folder itself');
    expect(await files.listFiles()).toEqual(['a.clj']);
    expect(readdirSync(outside)).toEqual(['secret.txt']);
    expect(moveToTrash).not.toHaveBeenCalled();
  });

  test('the classpath can be read, into jars too, but not written', async () => {
    const libraries = temporaryFolder({
      'a.jar': zipSync({ 'a/core.clj': Buffer.from('(ns a.core)') }),
      'src/b.clj': '',
    });
    const { files, save } = open({}, [join(libraries, 'a.jar'), join(libraries, 'src')]);
    const entry = join(libraries, 'a.jar!/a/core.clj');
    expect(await files.read(entry)).toMatchObject({ text: '(ns a.core)', readOnly: true });
    await expect(save(entry, '')).rejects.toThrow('inside a jar');
    await expect(save(join(libraries, 'src/b.clj'), '')).rejects.toThrow('read-only');
  });
});

describe('the tree', () => {
  test('lists folders first, in natural order, and marks what is ignored', async () => {
    const { folder, files } = open({
      '.git/x': '',
      '.gitignore': 'target/\n',
      a10: '',
      a9: '',
      'target/x': '',
      'src/x': '',
    });
    const listed = (await files.listFolder(folder)).map(({ name, ignored }) => (ignored ? `(${name})` : name));
    expect(listed).toEqual(['src', '(target)', '.gitignore', 'a9', 'a10']);
  });

  test('creating and renaming never replace anything', async () => {
    const { files, at } = open({ a: 'A', b: 'B' });
    await expect(files.create(at('a'), 'file')).rejects.toThrow('already exists');
    await expect(files.rename(at('b'), at('a'))).rejects.toThrow('already exists');
    await files.rename(at('b'), at('new/c'));
    expect([readFileSync(at('a'), 'utf8'), readFileSync(at('new/c'), 'utf8')]).toEqual(['A', 'B']);
  });
});

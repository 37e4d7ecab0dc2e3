import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { Location } from '../../../../interpreter/protocol/channel';
import { textWithId } from '../../../../interpreter/reader/source-texts';
import { TextVersion } from '../../../../interpreter/syntax/places/text-version';
import { LoadedTexts } from '../../../../main/runtimes/nrepl/loaded-texts';
import { temporaryFolder } from '../../../folders';

/** The code that a frame of the JVM is taken to mean. */
function meant(texts: LoadedTexts, name: string, file: string, line: number) {
  const given: Location = { file, line, column: 1, endLine: line, endColumn: 1 };
  const { location } = texts.name({ name, location: given });
  const version = new TextVersion(textWithId(location.source ?? '') ?? '');
  return version.slice(version.spanOf(location));
}

test('a frame is placed in the evaluation that defined its function, though a later one has the same line', () => {
  const texts = new LoadedTexts();
  const [file, loaded] = ['scratch-1', '(defn f []\n  (inc nil))'];
  texts.note({ code: loaded, mode: 'load', origin: { file, line: 1, column: 1 } });
  const code = '(defn g []\n  (dec nil))';
  texts.note({ code, mode: 'editor', origin: { file, line: 1, column: 1, fileText: `${code}\n${loaded}` } });
  expect([meant(texts, 'a/f', file, 2), meant(texts, 'a/g', file, 2)]).toEqual(['(inc nil)', '(dec nil)']);
});

test('a file that changed before it was first named gives the definition', () => {
  const texts = new LoadedTexts();
  const file = join(temporaryFolder(), 'a.clj');
  writeFileSync(file, '(defn g []\n  (dec nil))\n(defn f []\n  (inc nil))');
  expect(meant(texts, 'a/f', file, 2)).toBe('(defn f []\n  (inc nil))');
  expect(meant(texts, 'a/f', file, 4)).toBe('(inc nil)');
});

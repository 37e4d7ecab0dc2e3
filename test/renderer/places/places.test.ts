import { signal } from '@preact/signals';
import { expect, test, vi } from 'vitest';
import { textId } from '../../../interpreter/syntax/places/hash';
import { Documents } from '../../../renderer/editor/documents/documents';
import { Places } from '../../../renderer/places/places';
import { TextSnapshots } from '../../../renderer/places/text-snapshots';
import { Emitter } from '../../../renderer/base/emitter';

// Every file here is closed, so Monaco is not needed.
vi.mock('../../../renderer/editor/documents/document', () => ({}));

const LOADED = '(ns a)\n(defn f [] (/ 1 0))';
const DIVISION = { file: '/p/a.clj', line: 2, column: 12, endLine: 2, endColumn: 19, source: textId(LOADED) };

function start(disk: Record<string, string>) {
  const main = {
    readFile: async (path: string) => (path in disk ? { text: disk[path] } : Promise.reject(new Error('No file.'))),
    sourceText: vi.fn(async (id: string) => (id === DIVISION.source ? LOADED : null)),
  };
  const [documents, filesChanged] = [new Documents(main), new Emitter()];
  const places = new Places(main, documents, filesChanged, { part: (_, __, fallback) => signal(fallback) });
  const found = async (location = { ...DIVISION }) => {
    const anchor = places.anchor(location);
    await anchor.settled;
    return anchor.location && `${anchor.location.file}:${anchor.location.line}`;
  };
  return { main, documents, filesChanged, places, found };
}

test('the loaded text is asked for only if the file has changed, and once for many locations', async () => {
  const unchanged = start({ '/p/a.clj': LOADED.replace('\n', '\r\n') });
  expect(await unchanged.found()).toBe('/p/a.clj:2');
  expect(unchanged.main.sourceText).not.toHaveBeenCalled();
  const changed = start({ '/p/a.clj': `\n${LOADED}` });
  expect(await Promise.all([changed.found(), changed.found()])).toEqual(['/p/a.clj:3', '/p/a.clj:3']);
  expect(changed.main.sourceText).toHaveBeenCalledOnce();
});

test('a line is not used when the text that it was counted in is unknown', async () => {
  expect(await start({ '/p/a.clj': LOADED }).found({ ...DIVISION, source: 'lost' })).toBeUndefined();
});

test('a location follows its folder through moves, though a new file has taken the old path', async () => {
  const { documents, places, found } = start({ '/r/a.clj': `\n${LOADED}`, '/p/a.clj': '(ns a)\n(def other 1)' });
  documents.follow({ from: '/p', to: '/q' });
  documents.follow({ from: '/q', to: '/r' });
  expect(await found()).toBe('/r/a.clj:3');
  expect(places.formerPathsOf('/r/a.clj')).toEqual(['/q/a.clj', '/p/a.clj']);
});

test('a failure gets present lines, and its links outlive the runtime', async () => {
  const disk = { '/p/a.clj': `\n${LOADED}` };
  const { main, filesChanged, places, found } = start(disk);
  const gone = { ...DIVISION, file: '/p/deleted.clj' };
  const failure = { className: 'E', message: '', location: DIVISION, frames: [{ name: 'g', location: gone }] };
  const shown = await places.withCurrentLines(failure);
  expect(shown).toMatchObject({ location: { line: 3 }, frames: [{ location: { isGone: true } }] });
  main.sourceText.mockResolvedValue(null);
  disk['/p/a.clj'] = `\n\n${LOADED}`;
  filesChanged.emit([{ path: '/p', kind: 'changed' }]);
  await expect.poll(() => found(structuredClone(shown.location))).toBe('/p/a.clj:4');
});

test('a listed location is found from the text that its row was drawn for', async () => {
  const disk = { '/p/a.clj': LOADED };
  const { main, places, found } = start(disk);
  const snapshots = new TextSnapshots(main, places, []);
  snapshots.capture('/p/a.clj');
  disk['/p/a.clj'] = `\n\n${LOADED}`;
  expect(await found(await snapshots.anchored({ ...DIVISION, source: undefined }))).toBe('/p/a.clj:4');
});

import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { TextVersion } from '../../../interpreter/syntax/places/text-version';
import { Anchor } from '../../../renderer/places/anchor';
import { AnchoredFile } from '../../../renderer/places/anchored-file';

type Edit = [start: number, end: number, text: string];

/** A file with an anchor at the marked span. */
function anchored(marked: string) {
  const file = new AnchoredFile('/a.clj');
  const version = file.revise(marked.replace(/[«»]/g, '')).revision.after;
  const span = { start: marked.indexOf('«'), end: marked.indexOf('»') - 1 };
  const anchor = new Anchor((made) => file.add(made, { version, span }));
  const text = () => file.version?.text ?? '';
  const edit = (...edits: Edit[]) =>
    file.revise(
      edits.reduceRight((all, [start, end, inserted]) => all.slice(0, start) + inserted + all.slice(end), text()),
      edits.map(([start, end, inserted]) => ({ start, end, text: inserted })),
    );
  const shown = () => {
    const at = anchor.place.value?.span;
    return at ? `${text().slice(0, at.start)}«${text().slice(at.start, at.end)}»${text().slice(at.end)}` : text();
  };
  return { file, anchor, edit, shown, text };
}

test.each<[string, string, Edit[][], string]>([
  ['typing before and after', '«(f)»', [[[0, 0, '(g ']], [[6, 6, ')']]], '(g «(f)»)'],
  ['typing inside', '«(f)» x', [[[2, 2, ' (']]], '«(f ()» x'],
  ['typing on in a word', '(«f» x)', [[[2, 2, 'oo']], [[1, 1, 'a/']]], '(«a/foo» x)'],
  ['typing over a word', '(defn «f» [] (f))', [[[6, 7, 'g']]], '(defn «g» [] (f))'],
  ['a closing bracket typed again', '«(f 1)»\n(g)', [[[4, 5, '']], [[4, 4, ')']]], '«(f 1)»\n(g)'],
  [
    'a slurp',
    '«(f 1)» 2',
    [
      [
        [4, 5, ''],
        [7, 7, ')'],
      ],
    ],
    '«(f 1 2)»',
  ],
  [
    'a drag',
    '«(+ 1 1)»\n(+ 2 2)',
    [
      [
        [0, 7, '(+ 2 2)'],
        [8, 15, '(+ 1 1)'],
      ],
    ],
    '(+ 2 2)\n«(+ 1 1)»',
  ],
  [
    'a swap made of small edits',
    '«(+ 1 1)»\n(+ 2 2)',
    [
      [
        [3, 6, '2 2'],
        [11, 14, '1 1'],
      ],
    ],
    '(+ 2 2)\n«(+ 1 1)»',
  ],
  ['the deletion of its equal', '(f)\n«(f)»', [[[0, 4, '']]], '«(f)»'],
  ['its own deletion beside its equal', '«(f)»\n(f)', [[[0, 4, '']], [[3, 3, '\n(g 1)']]], '(f)\n(g 1)'],
  ['a cut, and a paste after its equal', '«(f)»\n(f)\n', [[[0, 4, '']], [[4, 4, ' (f)\n']]], '(f)\n «(f)»\n'],
  [
    'a cut, and a paste with new indentation',
    '(a «x»\n y) []',
    [[[0, 8, '']], [[2, 2, '(a x\n    y)']]],
    ' [(a «x»\n    y)]',
  ],
  ['a deletion and its undo', '(a) «(f 1)»', [[[0, 0, ' ']], [[5, 10, '']], [[5, 5, '(f 1)']]], ' (a) «(f 1)»'],
  ['the replacement of all the text', '(a) «(f 1)»', [[[0, 9, '(f 1)\n(b)']]], '«(f 1)»\n(b)'],
  ['typing at a cursor', '(a «»b)', [[[0, 0, '\n']], [[4, 4, 'c ']]], '\n(a c «»b)'],
])('an anchor is right after %s', (_, before, steps, after) => {
  const { edit, shown } = anchored(before);
  for (const edits of steps) edit(...edits);
  expect(shown()).toBe(after);
});

test('an anchor says when its form is edited or gone, and comes back with its file', () => {
  const { file, anchor, edit, shown } = anchored('«(f 1)»');
  edit([3, 4, '2']);
  expect(anchor.place.value?.isEdited).toBe(true);
  file.revise(undefined);
  expect([anchor.isGone.value, anchor.location]).toEqual([true, undefined]);
  file.revise('\n(f 1)');
  expect([shown(), anchor.place.value?.isEdited, anchor.location?.line]).toEqual(['\n«(f 1)»', false, 2]);
});

test('typing parses nothing, even while an anchor waits for its form to come back', () => {
  const { file, edit } = anchored('(a «x») (b)');
  edit([2, 4, '']);
  const parsed = vi.spyOn(TextVersion.prototype, 'tree', 'get');
  for (const key of ['y', '()', ' ', '\n  ']) edit([1, 1, key]);
  expect([file.isNeeded, parsed.mock.calls.length]).toEqual([true, 0]);
  parsed.mockRestore();
});

test('an anchor goes with its form to another file', () => {
  const { file, anchor, edit } = anchored('(a) (defn f [] «(g)»)');
  const { cut } = edit([4, 19, '']);
  const other = new AnchoredFile('/b.clj');
  other.revise('\n');
  other.takePasted(
    file,
    cut,
    other.revise('\n(defn f [] (g))', [{ start: 1, end: 1, text: '(defn f [] (g))' }]).revision,
  );
  other.revise('\n\n(defn f [] (g))');
  edit([0, 3, '(b)']);
  expect(anchor.location).toMatchObject({ file: '/b.clj', line: 3, column: 12 });
});

test('whatever is typed, an anchor stays within its text, and undoing it all brings the anchor back', () => {
  const start = '(defn f [x]\n  «(println x)»\n  (inc x))\n(f 1)';
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(20), fc.constantFrom('', '(', ')', '"', ';', '\n', 'x', '(f 1)')));
  fc.assert(
    fc.property(edits, (steps) => {
      const { anchor, edit, shown, text: now } = anchored(start);
      const undo: Edit[] = [];
      for (const [where, length, inserted] of steps) {
        const text = now();
        const from = where % (text.length + 1);
        const to = Math.min(text.length, from + length);
        undo.unshift([from, from + inserted.length, text.slice(from, to)]);
        edit([from, to, inserted]);
        const span = anchor.place.value?.span ?? { start: 0, end: 0 };
        expect(span.start >= 0 && span.start <= span.end && span.end <= now().length).toBe(true);
      }
      for (const step of undo) edit(step);
      expect(shown()).toBe(start);
    }),
    { seed: 16, numRuns: 200 },
  );
});

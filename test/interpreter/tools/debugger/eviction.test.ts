import { expect, test } from 'vitest';
import { evict } from '../../../../interpreter/tools/debugger/eviction';
import { observing } from '../../../../interpreter/tools/debugger/observer';
import { read } from '../../../../interpreter/tools/debugger/reading';
import { prepareToRecord } from '../../../../interpreter/tools/debugger/recorder';
import { Recording } from '../../../../interpreter/tools/debugger/recording';
import { evaluate } from '../../evaluate';

test('a recording that is short of memory lets go of collections everywhere, and keeps small values', () => {
  prepareToRecord();
  const recording = new Recording({ capacity: () => 100 });
  observing(recording, () => evaluate('(defn f [xs n] (drop n xs)) (f (range 777 999) 2)'));
  const shown = () =>
    JSON.stringify(
      recording.steps.map((_, step) => [
        read(recording, { kind: 'describe', values: [{ step }], room: 100 }),
        read(recording, { kind: 'locals', step, room: 100 }),
        read(recording, { kind: 'calls', calls: [{ step, up: 0 }], room: 100 }),
      ]),
    );
  expect(shown()).toContain('780');
  evict(recording, 0);
  expect(shown()).not.toContain('780');
  expect(read(recording, { kind: 'locals', step: recording.last - 1, room: 100 })).toMatchObject([
    { name: 'xs', value: { text: '<dropped to save memory>' } },
    { name: 'n', value: { text: '2' } },
  ]);
});

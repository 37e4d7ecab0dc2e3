import { expect, test } from 'vitest';
import { observing } from '../../../../interpreter/tools/debugger/observer';
import { prepareToRecord } from '../../../../interpreter/tools/debugger/recorder';
import { Recording } from '../../../../interpreter/tools/debugger/recording';
import { evict } from '../../../../interpreter/tools/debugger/eviction';
import { viewOf } from '../../../../interpreter/tools/debugger/step-view';
import { evaluate } from '../../evaluate';
import { describe, localsOf } from './session';

test('a recording that is short of memory lets go of collections everywhere, and keeps small values', () => {
  prepareToRecord();
  const recording = new Recording({ isBreakpoint: () => false, capacity: () => 100, keepsLatest: () => false });
  observing(recording, () => evaluate('(defn f [xs n] (drop n xs)) (f (range 777 999) 2)'));
  const views = () => recording.steps.map((step, index) => viewOf(recording, index, step));
  expect(JSON.stringify(views())).toContain('780');
  evict(recording, 0);
  expect(JSON.stringify(views())).not.toContain('780');
  expect(views().flatMap((view) => (describe(view) === 'n => 2' ? [localsOf(view)] : []))).toEqual([
    'xs=<dropped to save memory> n=2',
  ]);
});

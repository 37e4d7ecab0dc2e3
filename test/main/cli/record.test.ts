import { expect, test } from 'vitest';
import { lambent } from './lambent';

const env = { LAMBENT_RECORD: '1' };

test('LAMBENT_RECORD runs a program under the recorder, and counts its steps', async () => {
  const ended = await lambent(['run', '-e', '((fn [n] (inc n)) 1)'], { env });
  expect(ended).toEqual({ code: 0, stdout: '2\n', stderr: 'Recorded 5 steps.\n' });
});

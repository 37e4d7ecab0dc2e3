import { expect, test } from 'vitest';
import { withLibraryAdvice } from '../../../renderer/evaluation/library-advice';
import { failure } from '../../interpreter/evaluate';

const DOWNLOAD = 'The project needs g/lib 1, not yet on this computer. Run Download Dependencies.';

test.each([
  ["(require 'some.library)", ['g/lib 1'], null, DOWNLOAD],
  ["(require 'some.library)", [], 'It changed.', 'It changed. Run Restart Interpreter.'],
  ['(clojure.core/brand-new-function)', ['g/lib 1'], 'It changed.', 'It changed. Run Restart Interpreter.'],
  ["(require 'some.library)", [], null, 'Check the spelling.'],
  ["(require 'clojure.strings)", ['g/lib 1'], null, 'Did you mean clojure.string?'],
  ['(/ 1 0)', ['g/lib 1'], 'It changed.', 'Check the divisor'],
])('%s, missing %j, with the reason to restart %s', async (source, missing, reason, hint) => {
  const advised = await withLibraryAdvice(failure(source), missing, { whyRestart: async () => reason });
  expect(advised.hint).toContain(hint);
});

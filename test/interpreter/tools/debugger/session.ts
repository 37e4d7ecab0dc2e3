/** A debugger in this process, for what the suite in test/main/debugger cannot reach from outside. */
import { evaluateSource } from '../../../../interpreter/compiler/evaluate';
import { Debugger } from '../../../../interpreter/tools/debugger/debugger';
import { printString } from '../../../../interpreter/values';
import { Navigator } from '../../../../main/debugger/navigator';
import { evaluate } from '../../evaluate';

export { describe } from '../../../main/debugger/session';

/** The definitions are evaluated in the usual way, before anything is recorded. */
export function debugging(definitions: string) {
  const debug = new Debugger(() => undefined);
  const navigator = new Navigator(
    async (request) => debug.serve(request),
    async () => null,
  );
  const go = (to: 'step' | 'end', from = 0) => navigator.serve({ kind: 'move', from, motion: { to } });
  evaluate(definitions);
  return {
    views: async () => Promise.all(Array.from({ length: (await go('end')).step + 1 }, (_, step) => go('step', step))),
    record(text: string) {
      let result = '';
      debug.record(() => (result = printString(evaluateSource({ text, file: 'test.cljc', line: 1, column: 1 }))));
      return result;
    },
  };
}

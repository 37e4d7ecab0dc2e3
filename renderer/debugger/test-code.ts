/** Writes a recorded call as a test. */
import { callCode } from '../../interpreter/display/call-code';
import { prettyPrinted } from '../../interpreter/display/pretty-print';
import type { WrittenCall } from '../../interpreter/protocol/recorder';
import { testsIn } from '../../interpreter/syntax/outline/namespace-outline';
import type { Tree } from '../../interpreter/syntax/tree';
import { spelling } from '../tests/test-links';

const WIDTH = 100;

export interface Subject {
  readonly namespace: string;
  readonly name: string;
  readonly isPrivate: boolean;
}

/** Gives the head of the assertion and its arguments. It throws a sentence for the user if no code can say them. */
function assertionOf(call: WrittenCall, callee: string): string[] {
  const [written, { ending }] = [callCode(call, callee), call];
  if ('problem' in written) throw new Error(written.problem);
  if (!ending) throw new Error('The call has not ended yet, so a test would have no answer to expect.');
  if (ending.kind === 'returned') {
    if ('code' in ending.written) return ['=', ending.written.code, written.code];
    throw new Error(`The answer cannot be written as code: it is or holds ${ending.written.unwritable}.`);
  }
  const { className, message = '' } = ending;
  const type = className.replace(/^java\.lang\.(?=\w+$)/, '');
  // Only the messages that the program has written itself are the same on every runtime.
  if (!className.endsWith('.ExceptionInfo') || message === '') return ['thrown?', type, written.code];
  const pattern = message.split(/[\r\n]/)[0].replace(/[\\^$.*+?()[\]{}|"]/g, '\\$&');
  return ['thrown-with-msg?', type, `#"${pattern}"`, written.code];
}

/** `tests` is the file that the test is for. Its name is new there, and it spells other names as that file does. */
export function testOf(call: WrittenCall, { namespace, name, isPrivate }: Subject, tests: Tree): string {
  const callee = isPrivate ? `#'${spelling(tests, namespace, name, false)}` : spelling(tests, namespace, name);
  const [head, ...args] = assertionOf(call, callee);
  const [deftest, is] = ['deftest', 'is'].map((macro) => spelling(tests, 'clojure.test', macro));
  const taken = new Set(testsIn(tests).map((test) => test.name));
  let testName = `${name}-test`;
  for (let number = 2; taken.has(testName); number++) testName = `${name}-test-${number}`;
  const start = `  (${is} (${head} `;
  const newLine = `\n${' '.repeat(start.length)}`;
  const laidOut = args.map((code) => prettyPrinted(code, WIDTH - start.length).replaceAll('\n', newLine));
  const fits = start.length + args.join(' ').length + 3 <= WIDTH;
  return `(${deftest} ${testName}\n${start}${fits ? args.join(' ') : laidOut.join(newLine)})))\n`;
}

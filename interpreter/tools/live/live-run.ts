/** Runs a buffer for live mode. It takes the interpreter over, and leaves it fit for nothing else. */
import { basename } from 'node:path';
import { blaming, evaluateInTurn, formsOf } from '../../compiler/evaluate';
import { FORM_LIMIT_MS, type LiveForm, type LiveReport, RUN_LIMIT_MS } from '../../live-protocol';
import { locationOf, type Span, spanBetween } from '../../reader/spans';
import {
  connectHost,
  coreVar,
  Exit,
  FILE,
  host,
  Interrupt,
  onPoll,
  printBounded,
  pushBindings,
  stopSuspendedTasks,
  toThrowable,
  type Value,
} from '../../values';
import { addDetours } from '../debugger/detours';
import { observing } from '../debugger/observer';
import { failureOf } from '../failure';
import { loadDataReaders } from '../session';
import { LastCalls } from './last-calls';
import { refuseEffects } from './refusals';

const MAX_CHARACTERS = 2000;
const MAX_ITEMS = 100;
const MAX_LEVELS = 20;

class OutOfTime extends Interrupt {}

let output = '';
let deadline = Infinity;

function checkTime(): void {
  if (performance.now() >= deadline) throw new OutOfTime();
}

function isolate(): void {
  const sleeper = new Int32Array(new SharedArrayBuffer(4));
  connectHost({
    ...host,
    write: (_stream, text) => void (output += text.slice(0, MAX_CHARACTERS - output.length)),
    flush: () => undefined,
    readInput: () => null,
    pause(milliseconds) {
      Atomics.wait(sleeper, 0, 0, Math.min(milliseconds, deadline - performance.now()));
      checkTime();
    },
    awaitOutsideHelp: () => false,
  });
  onPoll(checkTime);
  refuseEffects();
}

function endingOf(caught: unknown): LiveForm['ending'] {
  if (caught instanceof Exit) return { kind: 'stopped', reason: 'Live mode does not exit.' };
  if (caught instanceof OutOfTime) return { kind: 'stopped', reason: `Stopped after ${FORM_LIMIT_MS / 1000} s.` };
  return { kind: 'error', failure: failureOf(toThrowable(caught)) };
}

function runForm(form: Value, span: Span): LiveForm {
  output = '';
  deadline = performance.now() + FORM_LIMIT_MS;
  let ending: LiveForm['ending'];
  try {
    const printed = (): string =>
      printBounded(evaluateInTurn(form, span), MAX_CHARACTERS, { length: MAX_ITEMS, level: MAX_LEVELS });
    ending = { kind: 'value', text: blaming(span, printed) };
    deadline = Infinity;
  } catch (caught) {
    // A future that spins would use up the time of every later form too.
    if (caught instanceof OutOfTime) stopSuspendedTasks();
    deadline = Infinity;
    ending = endingOf(caught);
  }
  return { location: locationOf(span), ending, output };
}

function runForms(file: string, text: string, report: (report: LiveReport) => void): void {
  const source = { file, text, line: 1, column: 1 };
  const whole = spanBetween(source, 0, text.length);
  const endTime = performance.now() + RUN_LIMIT_MS;
  try {
    loadDataReaders();
    for (const { form, span = whole } of formsOf(source)) {
      const location = locationOf(span);
      if (performance.now() > endTime) {
        const reason = `Not run, nor what follows: the buffer took over ${RUN_LIMIT_MS / 1000} s.`;
        return report({ kind: 'form', form: { location, ending: { kind: 'stopped', reason }, output: '' } });
      }
      report({ kind: 'starting', location });
      report({ kind: 'form', form: runForm(form, span) });
    }
  } catch (caught) {
    // What follows text that cannot be read has no known start.
    const ending = endingOf(caught);
    const location = (ending.kind === 'error' && ending.failure.location) || locationOf(whole);
    report({ kind: 'form', form: { location, ending, output: '' } });
  }
}

export function runLive(file: string, text: string, report: (report: LiveReport) => void): void {
  isolate();
  addDetours({ follows: (other) => other === file, hasSteps: false, followsSourceless: false });
  pushBindings([
    [FILE, file],
    [coreVar('*source-path*'), basename(file)],
  ]);
  const lastCalls = new LastCalls();
  observing(lastCalls, () => runForms(file, text, report));
  report({ kind: 'end', locals: lastCalls.locals() });
}

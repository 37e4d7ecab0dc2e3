/** Runs a buffer for live mode. It takes the interpreter over, and leaves it fit for nothing else. */
import { basename } from 'node:path';
import { blaming, evaluateInTurn, formsOf } from '../../compiler/evaluate';
import type { LiveForm, LiveReport } from '../../protocol/live';
import { locationOf, type Span, spanBetween } from '../../reader/spans';
import {
  connectHost,
  coreVar,
  Exit,
  FILE,
  host,
  Interrupt,
  isSeq,
  isSymbol,
  MultiFn,
  onPoll,
  printBounded,
  pushBindings,
  stopOtherTasks,
  toThrowable,
  type Value,
  Var,
} from '../../values';
import { addDebugHooks } from '../debugger/hooks';
import { shortText } from '../debugger/value-preview';
import { observing } from '../debugger/observer';
import { failureOf } from '../failure';
import { loadDataReaders } from '../../core/namespaces/data-readers';
import { LastCalls } from './last-calls';
import { NO_EFFECTS } from './refusals';

/** A form that takes longer is given up, and the next one runs. Each run loads its libraries anew, which takes longer. */
const FORM_LIMIT_MS = 1000;
const LOADING_LIMIT_MS = 15_000;
/** No form starts once the others, loading apart, have taken this long. */
const RUN_LIMIT_MS = 4000;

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
    ...NO_EFFECTS,
    workingFolder: host.workingFolder,
    classpath: host.classpath,
    write: (_stream, text) => void (output += text.slice(0, MAX_CHARACTERS - output.length)),
    flush: () => undefined,
    readInput: () => null,
    pause(milliseconds) {
      Atomics.wait(sleeper, 0, 0, Math.min(milliseconds, deadline - performance.now()));
      checkTime();
    },
  });
  onPoll(checkTime);
}

function described(value: Value): LiveForm['ending'] {
  const bounds = { length: MAX_ITEMS, level: MAX_LEVELS };
  if (!(value instanceof Var)) return { kind: 'value', text: printBounded(value, MAX_CHARACTERS, bounds) };
  const { name, root, hasRoot } = value;
  // A `def` realises nothing, so showing it must not either.
  const hasData = hasRoot && typeof root !== 'function' && !(root instanceof MultiFn);
  return { kind: 'definition', name, text: hasData ? shortText(root, MAX_CHARACTERS) : undefined };
}

function endingOf(caught: unknown): LiveForm['ending'] {
  if (caught instanceof Exit) return { kind: 'stopped', reason: 'Live mode does not exit.' };
  return { kind: 'error', failure: failureOf(toThrowable(caught)) };
}

const isLoading = (form: Value): boolean =>
  isSeq(form) && ['ns', 'require', 'use', 'import'].some((name) => isSymbol(form.first(), name));

function runForm(form: Value, span: Span, allowed: number): LiveForm {
  output = '';
  deadline = performance.now() + allowed;
  let ending: LiveForm['ending'];
  try {
    ending = blaming(span, () => described(evaluateInTurn(form, span)));
    deadline = Infinity;
  } catch (caught) {
    // A future that spins would use up the time of every later form too.
    if (caught instanceof OutOfTime) stopOtherTasks();
    deadline = Infinity;
    ending =
      caught instanceof OutOfTime
        ? { kind: 'stopped', reason: `Stopped after ${allowed / 1000} s.` }
        : endingOf(caught);
  }
  return { location: locationOf(span), ending, output };
}

function runForms(file: string, text: string, report: (report: LiveReport) => void): void {
  const source = { file, text, line: 1, column: 1 };
  const whole = spanBetween(source, 0, text.length);
  let spent = 0;
  try {
    loadDataReaders();
    for (const { form, span = whole } of formsOf(source)) {
      const location = locationOf(span);
      if (spent > RUN_LIMIT_MS) {
        const reason = `Not run, nor what follows: the buffer took over ${RUN_LIMIT_MS / 1000} s.`;
        return report({ kind: 'form', form: { location, ending: { kind: 'stopped', reason }, output: '' } });
      }
      const allowedMilliseconds = isLoading(form) ? LOADING_LIMIT_MS : FORM_LIMIT_MS;
      const startedAt = performance.now();
      report({ kind: 'starting', location, allowedMilliseconds });
      report({ kind: 'form', form: runForm(form, span, allowedMilliseconds) });
      if (!isLoading(form)) spent += performance.now() - startedAt;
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
  addDebugHooks({ follows: (other) => other === file, hasSteps: false, followsSourceless: false });
  pushBindings([
    [FILE, file],
    [coreVar('*source-path*'), basename(file)],
  ]);
  const lastCalls = new LastCalls();
  observing(lastCalls, () => runForms(file, text, report));
  report({ kind: 'end', locals: lastCalls.locals() });
}

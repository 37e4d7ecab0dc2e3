/** Tells which of a function's kept calls an edit gives another answer. */
import { callCode } from '../../interpreter/display/call-code';
import type { LiveForm } from '../../interpreter/protocol/live';
import type { WrittenCall } from '../../interpreter/protocol/recorder';
import { TextVersion } from '../../interpreter/syntax/places/text-version';
import type { Replayed, replayCalls, ReplayRequest } from '../protocol/replay';
import type { Api } from '../protocol/services';
import type { SpawnInterpreter } from '../runtimes/interpreter-process';
import { LiveRunner } from '../runtimes/live-runner';
import type { Environment } from '../runtimes/runtime';

const SAME = ':lambent.replay/same';

/** This many answers of unedited code are remembered, each under its code and the id of its text. */
const MAX_BASELINES = 200;

const unknown = (text: string): Replayed => ({ status: 'unknown', text });

/** The code gives `SAME` if the call ends as it did, and otherwise ends as the call now does. */
function checkOf(call: WrittenCall, name: string): string | Replayed {
  const [written, { ending }] = [callCode(call, `#'${name}`), call];
  if ('problem' in written) return unknown(written.problem);
  if (!ending) return unknown('The call had not ended.');
  if (ending.kind === 'threw') {
    // Only the messages that the program has written itself are the same on every runtime.
    const message = ending.className.endsWith('.ExceptionInfo')
      ? JSON.stringify(ending.message ?? '')
      : '(str (ex-message e))';
    const isSame = `(= [${JSON.stringify(ending.className)} ${message}] [(.getName (class e)) (str (ex-message e))])`;
    return `(try ${written.code} (catch Throwable e (if ${isSame} ${SAME} (throw e))))`;
  }
  if ('unwritable' in ending.written)
    return unknown(`The answer cannot be compared: it is or holds ${ending.written.unwritable}.`);
  return `(let [answer ${written.code}] (if (= ${ending.written.code} answer) ${SAME} answer))`;
}

function outcomeOf(ending: LiveForm['ending'] | undefined): Replayed {
  switch (ending?.kind) {
    case undefined:
      return unknown('It was not run, since the buffer took too long.');
    case 'stopped':
      return unknown(ending.reason);
    case 'definition':
      return { status: 'changed', text: `#'${ending.name}` };
    case 'value':
      return ending.text === SAME ? { status: 'same', text: '' } : { status: 'changed', text: ending.text };
    case 'error': {
      const { className, message } = ending.failure;
      if (message.startsWith('Live mode does not')) return unknown(message.replace('Live mode', 'A replay'));
      return { status: 'changed', text: `${className.replace(/.*[.$]/, '')}: ${message}` };
    }
  }
}

export class Replayer {
  readonly calls: Api<typeof replayCalls> = {
    replay: (request) => this.replay(request),
    stopReplay: () => this.stop(),
  };
  private readonly runner: LiveRunner;
  private readonly baselines = new Map<string, Replayed>();

  constructor(
    spawn: SpawnInterpreter,
    private readonly environment: () => Environment,
    /** Gives the file's text that a call's `source` names. */
    private readonly textOf: (source: string) => Promise<string | null>,
  ) {
    this.runner = new LiveRunner(spawn);
  }

  stop(): Promise<void> {
    this.baselines.clear();
    return this.runner.stop();
  }

  /** A call may differ because of state, or of the REPL's definitions. So the edit gets the blame only if the old text agrees. */
  private async replay({ file, text, name, line, calls }: ReplayRequest): Promise<Replayed[] | null> {
    if (new TextVersion(text).tree.problems.length > 0) return calls.map(() => unknown('The brackets do not balance.'));
    const checks = calls.map((call) => checkOf(call, name));
    const results = await this.run(file, text, checks, line);
    const changed = calls.filter((_, at) => results?.[at].status === 'changed');
    if (!results || !(await this.findBaselines(file, changed))) return null;
    return results.map((result, at) => {
      const baseline = result.status === 'changed' ? this.baselines.get(keyOf(calls[at])) : undefined;
      if (baseline?.status !== 'changed') return baseline?.status === 'unknown' ? baseline : result;
      return unknown(`It depends on more than its arguments: replayed with no edit, it gives ${baseline.text}`);
    });
  }

  /** The result is false if a later replay has ended this one. */
  private async findBaselines(file: string, calls: readonly WrittenCall[]): Promise<boolean> {
    if (this.baselines.size > MAX_BASELINES) this.baselines.clear();
    const wanted = calls.filter((call) => !this.baselines.has(keyOf(call)));
    for (const source of new Set(wanted.map((call) => call.source))) {
      const own = wanted.filter((call) => call.source === source);
      const text = source === undefined ? null : await this.textOf(source);
      if (text === null) continue;
      const results = await this.run(
        file,
        text,
        own.map((call) => checkOf(call, call.name)),
      );
      if (!results) return false;
      own.forEach((call, at) => this.baselines.set(keyOf(call), results[at]));
    }
    return true;
  }

  /** Runs the text and then each check, on a line of its own. If the form on `line` fails, so do all the checks. */
  private async run(
    file: string,
    text: string,
    checks: readonly (string | Replayed)[],
    line = 0,
  ): Promise<Replayed[] | null> {
    if (checks.every((check) => typeof check !== 'string')) return [...checks];
    const start = `${text}\n(clojure.core/ns lambent.replay)\n`;
    const firstLine = new TextVersion(start).lines.lineCount;
    const code = start + checks.map((check) => (typeof check === 'string' ? check : '')).join('\n');
    const run = await this.runner.run(this.environment(), file, code);
    if (!run) return null;
    const endingAt = (at: number): LiveForm['ending'] | undefined =>
      run.forms.find(({ location }) => location.line <= at && at <= location.endLine)?.ending;
    const definition = endingAt(line);
    if (definition?.kind === 'error')
      return checks.map(() => unknown(`It does not compile: ${definition.failure.message}`));
    return checks.map((check, at) => (typeof check === 'string' ? outcomeOf(endingAt(firstLine + at)) : check));
  }
}

const keyOf = ({ source, name, args, ending }: WrittenCall): string => JSON.stringify([source, name, args, ending]);

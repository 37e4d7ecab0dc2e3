/** Evaluates code as the editor and the REPL ask for it. */
import { basename } from 'node:path';
import { blaming, evaluateInTurn, evaluateSource, formsOf } from '../compiler/evaluate';
import { loadText } from '../core/namespaces/loading';
import { referFrom } from '../core/namespaces/namespaces';
import { requireNamespace } from '../core/namespaces/requiring';
import { reopenAgentPools } from '../core/state/agent-pools';
import { tapObserver } from '../core/state/taps';
import { previewingFutures } from '../java/lang/threads/unread-failures';
import type { InsightRequest } from '../protocol/insight';
import type { Evaluation, Failure, Outcome } from '../protocol/channel';
import { type Source, type Span, textOfSpan } from '../reader/spans';
import {
  type BindingFrame,
  coreVar,
  currentFrame,
  currentPrintOptions,
  ensureNamespace,
  ERR,
  Exit,
  FILE,
  findNamespace,
  illegalState,
  IN,
  Interrupt,
  removeNamespace,
  isDeref,
  isTruthy,
  keywordMap,
  NS,
  OUT,
  PRINT_LENGTH,
  printBounded,
  pushBindings,
  symbol,
  textOf,
  toThrowable,
  type Value,
  vectorOf,
  withBindings,
  withFrame,
} from '../values';
import { printedForClient } from './client-printing';
import { ClientSessions } from './client-sessions';
import type { Debugger } from './debugger/debugger';
import { asEvaluation } from './evaluating';
import { failureOf } from './failure';
import { keepRecent } from './insight/recent';
import { type InsightReply, serveInsight } from './insight/serve';
import { observeProgram, record } from './loaded/observed';
import { profiling } from './profiler/profiler';
import { loadDataReaders } from '../core/namespaces/data-readers';
import { loadUserFile, startSession, userFile } from './session';

/** These bound what is shown of a result, so that `(range)` ends. `*print-length*` takes the place of the first. */
const MAX_ITEMS = 1000;
const MAX_CHARACTERS = 100_000;
const MAX_LEVELS = 100;

const HELPERS: Readonly<Record<string, string[]>> = {
  'clojure.repl': ['doc', 'source', 'dir', 'apropos', 'find-doc', 'pst'],
  'clojure.repl.deps': ['add-lib', 'add-libs', 'sync-deps'],
  'clojure.pprint': ['pprint', 'pp'],
};

function printed(value: Value): string {
  const length = isTruthy(PRINT_LENGTH.deref()) ? currentPrintOptions().length : MAX_ITEMS;
  return printBounded(value, MAX_CHARACTERS, { length, level: Math.min(currentPrintOptions().level, MAX_LEVELS) });
}

function remember(value: Value): void {
  coreVar('*3').set(coreVar('*2').deref());
  coreVar('*2').set(coreVar('*1').deref());
  coreVar('*1').set(value);
}

export class Repl {
  private readonly sessions: ClientSessions;
  private frame: BindingFrame;
  private needsDataReaders = true;
  /** Opening a folder runs none of its code, so `user.clj` waits for the first code that the user runs. */
  private needsUserFile = true;

  constructor(private readonly debug: Debugger) {
    startSession();
    pushBindings([[coreVar('*repl*'), true]]);
    for (const [name, helpers] of Object.entries(HELPERS)) {
      requireNamespace(name);
      referFrom(symbol(name), keywordMap({ only: vectorOf(helpers.map(symbol)) }));
    }
    this.frame = currentFrame();
    this.sessions = new ClientSessions(this.frame);
    tapObserver.see = (value) => keepRecent('tap', value);
    observeProgram();
  }

  get namespace(): string {
    return withFrame(this.frame, () => textOf(NS.deref()));
  }

  classpathChanged(): void {
    this.needsDataReaders = true;
  }

  /** Any failure becomes the outcome, so only an `Exit` is thrown. */
  evaluate(evaluation: Evaluation, onValue: (text: string) => void): Outcome {
    const { session, namespace } = evaluation;
    if (session) {
      this.needsDataReaders ||= !this.sessions.has(session.id);
      this.frame = this.sessions.frameOf(session);
    }
    reopenAgentPools();
    const { mode, origin, code } = evaluation;
    const written = origin && mode !== 'repl' ? { file: origin.file, text: code } : undefined;
    return asEvaluation(this.frame, (): Outcome => {
      try {
        const failure = this.prepare(mode === 'load' ? origin?.file : undefined);
        if (failure) return { status: 'failed', namespace: this.namespace, failure };
        if (session && namespace) NS.set(findNamespace(namespace) ?? NS.deref());
        const run = (): void => this.run(evaluation, onValue);
        record.evaluating(written, evaluation.profile ? () => profiling(run) : run);
        return { status: 'done', namespace: this.namespace };
      } catch (caught) {
        if (caught instanceof Interrupt && !(caught instanceof Exit))
          return { status: 'interrupted', namespace: this.namespace };
        const error = toThrowable(caught);
        coreVar('*e').set(error);
        return { status: 'failed', namespace: this.namespace, failure: failureOf(error) };
      }
    });
  }

  /** Serves a request that runs code, with the REPL's bindings. Only an `Exit` is thrown. */
  serve(request: InsightRequest): InsightReply {
    const prepare = (): void => {
      const failure = this.prepare();
      // Reload tries the file again, and reports its failure as that of any other.
      if (failure && request.kind !== 'reload') throw illegalState(failure.message);
    };
    return asEvaluation(this.frame, () => record.evaluating(undefined, () => serveInsight(request, prepare)));
  }

  /**
   * Loads what must come before any code, and gives the failure of `user.clj`. The file `loaded` is about to be loaded
   * anyway.
   */
  private prepare(loaded?: string): Failure | undefined {
    if (this.needsDataReaders) {
      this.needsDataReaders = false;
      loadDataReaders();
    }
    if (!this.needsUserFile) return undefined;
    this.needsUserFile = false;
    try {
      if (loaded === undefined || loaded !== userFile()) loadUserFile();
      return undefined;
    } catch (caught) {
      const error = toThrowable(caught);
      coreVar('*e').set(error);
      const failure = failureOf(error);
      return { ...failure, message: `user.clj did not load: ${failure.message}` };
    }
  }

  private run(evaluation: Evaluation, onValue: (text: string) => void): void {
    const { code, mode, namespace, namespaceForm, origin, debug } = evaluation;
    const source: Source = { file: 'REPL', line: 1, column: 1, ...origin, text: code };
    const report = (value: Value, span?: Span): void => {
      remember(value);
      keepRecent('result', value, () => (span ? textOfSpan(span) : basename(source.file)));
      const room = evaluation.session?.maxCharacters;
      const print = (): string =>
        room === undefined ? printed(value) : printedForClient(value, room, evaluation.session?.printer);
      onValue(isDeref(value) ? previewingFutures(print) : print());
    };
    const runForms = (): void => {
      for (const { form, span } of formsOf(source)) {
        const evaluate = (whole: Value): Value => evaluateInTurn(whole, span);
        blaming(span, () =>
          report(typeof debug === 'number' ? this.debug.evaluateAt(debug, form, evaluate) : evaluate(form), span),
        );
      }
    };
    if (mode === 'repl' && !evaluation.session) return runForms();
    // An nREPL server binds the standard streams for each request, so that code may `set!` them.
    if (mode === 'repl')
      return withBindings(
        new Map([IN, OUT, ERR].map((stream) => [stream, stream.deref()])).set(FILE, source.file),
        runForms,
      );
    const name = namespace ?? this.namespace;
    const bindings = new Map([[NS, NS.deref()]])
      .set(FILE, source.file)
      .set(coreVar('*source-path*'), basename(source.file));
    withBindings(bindings, () => {
      if (mode === 'load') {
        NS.set(findNamespace(name) ?? NS.deref());
        return report(loadText(code, source.file));
      }
      if (!findNamespace(name))
        enter(name, namespaceForm && { file: source.file, ...namespaceForm, text: namespaceForm.code });
      NS.set(ensureNamespace(name));
      if (debug === 'record') this.debug.record(runForms);
      else runForms();
    });
  }
}

/** Makes a namespace. If its `ns` form fails it is removed again, so that the next evaluation tries anew. */
function enter(name: string, namespaceForm: Source | undefined): void {
  try {
    evaluateSource(namespaceForm ?? { file: 'REPL', line: 1, column: 1, text: `(clojure.core/ns ${name})` });
  } catch (caught) {
    removeNamespace(name);
    throw caught;
  }
}

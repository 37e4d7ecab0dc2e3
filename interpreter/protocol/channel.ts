/** Messages between main and the interpreter process. Lines and columns count from 1, in UTF-16 units. */
import * as v from 'valibot';
import { Failure } from './failure';
import type { InsightRequest } from './insight';
import { Location } from './location';
import { RecorderRequest } from './recorder';
import { NamespaceSummary, VarSummary } from './summaries';

export * from './failure';
export * from './location';
export * from './summaries';

const id = v.number();

/** The var that an nREPL client wants its results printed by, and the options to give it. */
const ClientPrinter = v.object({
  name: v.string(),
  options: v.record(v.string(), v.optional(v.union([v.string(), v.number()]))),
});
export type ClientPrinter = v.InferOutput<typeof ClientPrinter>;

export const Evaluation = v.object({
  code: v.string(),
  /**
   * `repl` reports each form's value, and runs in the REPL's namespace, which the code may change.
   * `editor` reports each form's value, and runs in `namespace`; the REPL stays where it is.
   * `load` reads the code as `load-file` would, and reports the last value only.
   */
  mode: v.picklist(['repl', 'editor', 'load']),
  namespace: v.optional(v.string()),
  /** The buffer's `ns` form. It runs first when `namespace` does not exist yet. */
  namespaceForm: v.optional(v.object({ code: v.string(), line: v.number(), column: v.number() })),
  /**
   * For `lambent nrepl`: the code runs in `namespace` with this session's bindings, which start as a copy of the
   * parent's and are dropped after the last evaluation. Only `maxCharacters` bounds its values.
   */
  session: v.optional(
    v.object({
      id: v.string(),
      parent: v.optional(v.string()),
      isLast: v.optional(v.boolean()),
      maxCharacters: v.optional(v.number()),
      printer: v.optional(ClientPrinter),
    }),
  ),
  /** Where the code starts in its file, and the whole of the file's text if the code is only a part. */
  origin: v.optional(
    v.object({ file: v.string(), line: v.number(), column: v.number(), fileText: v.optional(v.string()) }),
  ),
  /** With the `debug` capability, in `editor` mode: `record` the run, or give it the locals of this recorded step. */
  debug: v.optional(v.union([v.literal('record'), v.number()])),
  /** With the `profile` capability: sample the run, for `take-profile` to give. */
  profile: v.optional(v.boolean()),
});
export type Evaluation = v.InferOutput<typeof Evaluation>;

/** How an evaluation ended. `namespace` is the REPL's namespace afterwards. */
export const Outcome = v.variant('status', [
  /** `valueAt` is the form that gave a loaded file's value, where that need not be its last form. */
  v.object({ status: v.literal('done'), namespace: v.string(), valueAt: v.optional(Location) }),
  v.object({ status: v.literal('failed'), namespace: v.string(), failure: Failure }),
  v.object({ status: v.literal('interrupted'), namespace: v.string() }),
]);
export type Outcome = v.InferOutput<typeof Outcome>;

export const Completion = v.object({
  /** This text replaces the whole prefix. */
  text: v.string(),
  kind: v.picklist(['function', 'macro', 'special-form', 'value', 'local', 'namespace', 'keyword', 'class', 'member']),
  detail: v.optional(v.string()),
});
export type Completion = v.InferOutput<typeof Completion>;

/** Questions that run no user code, and so are answered during an evaluation too. */
export const Query = v.variant('kind', [
  v.object({ kind: v.literal('namespaces') }),
  v.object({ kind: v.literal('vars'), namespace: v.string() }),
  v.object({ kind: v.literal('complete'), namespace: v.string(), prefix: v.string() }),
  v.object({ kind: v.literal('lookup'), namespace: v.string(), symbol: v.string() }),
]);
export type Query = v.InferOutput<typeof Query>;

export const answerSchemas = {
  namespaces: v.array(NamespaceSummary),
  vars: v.array(VarSummary),
  complete: v.array(Completion),
  lookup: v.nullable(VarSummary),
};
export type Answer<Kind extends Query['kind']> = v.InferOutput<(typeof answerSchemas)[Kind]>;

export const Output = v.object({ stream: v.picklist(['out', 'err']), text: v.string() });
export type Output = v.InferOutput<typeof Output>;

export const ToInterpreter = v.variant('type', [
  /** This message comes first, and again whenever the project's classpath changes. */
  v.object({ type: v.literal('configure'), folder: v.nullable(v.string()), classpath: v.array(v.string()) }),
  /** Evaluations run one at a time, in order. Each ends with one `outcome`. */
  v.object({ type: v.literal('evaluate'), id, evaluation: Evaluation }),
  /** Ends the running evaluation, those that wait behind it, and a running future. */
  v.object({ type: v.literal('interrupt') }),
  /** Text for `*in*`, with its line end; null is the end of input. */
  v.object({ type: v.literal('input'), text: v.nullable(v.string()) }),
  v.object({ type: v.literal('query'), id, query: Query }),
  /** `request` is an `InsightRequest`, which main has checked. It ends with an `answer` or a `problem`. */
  v.object({
    type: v.literal('insight'),
    id,
    request: v.custom<InsightRequest>((request) => v.is(v.object({}), request)),
  }),
  v.object({ type: v.literal('debug'), id, request: RecorderRequest }),
  /** Runs a buffer for live mode, after which the process is good for nothing else. */
  v.object({ type: v.literal('live'), file: v.string(), text: v.string() }),
  /** Main has shown or dropped this many characters of output. The interpreter pauses when it gets too far ahead. */
  v.object({ type: v.literal('acknowledge'), characters: v.number() }),
]);
export type ToInterpreter = v.InferOutput<typeof ToInterpreter>;

export const FromInterpreter = v.variant('type', [
  v.object({ type: v.literal('ready') }),
  v.object({ type: v.literal('output'), output: Output }),
  /** The printed, bounded value of one form. */
  v.object({ type: v.literal('value'), id, text: v.string() }),
  v.object({ type: v.literal('need-input') }),
  v.object({ type: v.literal('outcome'), id, outcome: Outcome }),
  /** `answer` has the schema that `answerSchemas` gives for the query's kind. */
  v.object({ type: v.literal('answer'), id, answer: v.unknown() }),
  v.object({ type: v.literal('problem'), id, message: v.string() }),
  /** A thread has paused in the debugger, or goes on. While one is paused, new evaluations run at once. */
  v.object({ type: v.literal('paused'), isPaused: v.boolean(), isStepping: v.boolean() }),
  /** A namespace has changed. It is sent at most once after each answer to `namespace-changes`. */
  v.object({ type: v.literal('namespaces-changed') }),
  /** `report` is a `LiveReport`. */
  v.object({ type: v.literal('live'), report: v.unknown() }),
  /** The process is about to end by itself: `System/exit`, or no memory left. */
  v.object({ type: v.literal('exiting'), code: v.number(), reason: v.string() }),
]);
export type FromInterpreter = v.InferOutput<typeof FromInterpreter>;

/**
 * Looking inside the running program: namespaces, values, tests and macros. Each request has one answer and there are
 * no events, so any runtime that can evaluate a function call can serve them. What changes is asked for again.
 */
import * as v from 'valibot';
import { loadedAnswers, loadedRequests } from './loaded';
import { Failure } from './failure';
import { Location } from './location';
import { Profile } from './profile';
import { Cells, RowChoice } from './rows';
import { threadAnswers, threadRequests } from './threads';

const name = v.string();
const natural = v.pipe(v.number(), v.integer(), v.minValue(0));

/** A handle stands for a value that the runtime keeps until the handle is released. */
const handle = v.number();

/** A held value, or a part of it. The steps are those of `Child`, and mean something only to the runtime. */
export const Place = v.object({ handle, path: v.array(v.string()) });
export type Place = v.InferOutput<typeof Place>;

export const ValueSummary = v.object({
  /** The type is the name of the value's class, or `nil`. */
  type: v.string(),
  kind: v.picklist(['map', 'vector', 'seq', 'set', 'reference', 'string', 'number', 'keyword', 'constant', 'other']),
  /** The value is printed in about one line. */
  text: v.string(),
  /** The count is given only if it is known without running code. A string's is its length. */
  count: v.optional(v.number()),
  /** A value has parts if it has children or metadata. */
  hasParts: v.boolean(),
  /** A live value can change in place, as an atom can. */
  isLive: v.boolean(),
});
export type ValueSummary = v.InferOutput<typeof ValueSummary>;

/** `label` is a printed key, an index, a field's name, `@` or `^meta`. */
export const Child = v.object({ step: v.string(), label: v.string(), value: ValueSummary });
export type Child = v.InferOutput<typeof Child>;

export const Page = v.object({
  value: ValueSummary,
  /** For a string, this is its whole text, up to a bound. */
  fullText: v.optional(v.string()),
  meta: v.optional(Child),
  children: v.array(Child),
  /** This says what follows the children. Items that are `unrealised` come only after a `realise` request. */
  rest: v.picklist(['none', 'more', 'unrealised']),
  views: v.array(v.picklist(['table', 'chart'])),
});
export type Page = v.InferOutput<typeof Page>;

export const Table = v.object({
  /** Each column is named by a printed key. */
  columns: v.array(v.string()),
  /** A cell is null where the row lacks that key. */
  rows: v.array(v.object({ step: v.string(), label: v.string(), cells: v.array(v.nullable(ValueSummary)) })),
  /** How many rows pass the filter, of how many, and whether those are all of the collection. */
  total: v.number(),
  unfiltered: v.number(),
  isComplete: v.boolean(),
  /** Whether `realise` may find more rows. */
  canRealise: v.boolean(),
});
export type Table = v.InferOutput<typeof Table>;

/** A late result or `tap>` value. Ids rise. For a result, `label` is the start of its code. */
export const RecentValue = v.object({
  id: v.number(),
  source: v.picklist(['result', 'tap']),
  label: v.optional(v.string()),
  value: ValueSummary,
});
export type RecentValue = v.InferOutput<typeof RecentValue>;

export const NamespaceDetails = v.object({
  aliases: v.array(v.object({ alias: name, namespace: name })),
  /** The referred names are grouped by the namespace that they come from. */
  refers: v.array(v.object({ namespace: name, names: v.array(name) })),
  /** The imports are full class names, without those that every namespace has. */
  imports: v.array(name),
});
export type NamespaceDetails = v.InferOutput<typeof NamespaceDetails>;

export const VarDetails = v.object({
  meta: v.array(v.object({ key: v.string(), text: v.string() })),
  source: v.optional(v.string()),
  /** A protocol or one of its functions lists the types that implement it, and a multimethod its dispatch values. */
  implementations: v.optional(v.array(v.string())),
  isTest: v.boolean(),
});
export type VarDetails = v.InferOutput<typeof VarDetails>;

/** An assertion that did not pass. Values are printed. */
export const AssertionFailure = v.object({
  kind: v.picklist(['fail', 'error']),
  /** The strings of `testing`, outermost first. */
  contexts: v.array(v.string()),
  message: v.optional(v.string()),
  expected: v.optional(v.string()),
  actual: v.optional(v.string()),
  /** A failed `=` gives its first value, and the first that differs from it. */
  compared: v.optional(v.tuple([v.string(), v.string()])),
  failure: v.optional(Failure),
  /** This locates the assertion. A runtime that knows only the line gives column 1 for both ends. */
  location: v.optional(Location),
});
export type AssertionFailure = v.InferOutput<typeof AssertionFailure>;

/** Keys of metadata, without the colon. A test must have one of `include`, if there are any, and none of `exclude`. */
const TestSelectors = v.object({ include: v.array(name), exclude: v.array(name) });
export type TestSelectors = v.InferOutput<typeof TestSelectors>;

export const TestResult = v.object({
  namespace: name,
  /** The name is null for what went wrong outside every test, as in a fixture. */
  name: v.nullable(name),
  location: v.optional(Location),
  passes: v.number(),
  failures: v.number(),
  errors: v.number(),
  /** Only the first failures and errors are listed, so there may be fewer than were counted. */
  assertionFailures: v.array(AssertionFailure),
  milliseconds: v.number(),
});
export type TestResult = v.InferOutput<typeof TestResult>;

/** Which of the functions that a run was to watch were called, all by their qualified names. */
export const TestCalls = v.object({
  /** Nothing is known of these, as when they were not loaded. */
  unwatched: v.array(name),
  tests: v.array(v.object({ name, called: v.array(name) })),
});
export type TestCalls = v.InferOutput<typeof TestCalls>;

/** Code as a tree, which the window lays out. A map's items are its keys and values, alternating. */
export type Form =
  /** `text` is the shortest name that is right in the namespace, and `qualified` the name as it stands, if longer. */
  | { text: string; qualified?: string }
  /** `macro` is the full name of the macro that this form calls. */
  | { open: string; close: string; items: Form[]; macro?: string };
export const Form: v.GenericSchema<Form> = v.union([
  v.object({ text: v.string(), qualified: v.optional(v.string()) }),
  v.object({ open: v.string(), close: v.string(), items: v.array(v.lazy(() => Form)), macro: v.optional(name) }),
]);

export const HeldForm = v.object({ handle, form: Form });
export type HeldForm = v.InferOutput<typeof HeldForm>;

export const InsightRequest = v.variant('kind', [
  /** Gives the text that a location's `source` names. Main asks this only of the built-in interpreter. */
  v.object({ kind: v.literal('source-text'), id: v.string() }),

  v.object({ kind: v.literal('namespace-details'), namespace: name }),
  v.object({ kind: v.literal('var-details'), namespace: name, name }),
  /** Gives what each loaded namespace requires, going by its aliases and refers. */
  v.object({ kind: v.literal('dependencies') }),
  /** A later `require` loads a removed namespace afresh. */
  v.object({ kind: v.literal('remove-namespace'), namespace: name }),
  /** Each var is removed from its namespace, and from those that refer it. */
  v.object({ kind: v.literal('remove-vars'), vars: v.array(v.object({ namespace: name, name })) }),

  /** A traced function prints each call and its result. With no name, every function of the namespace is meant. */
  v.object({ kind: v.literal('trace'), namespace: name, name: v.optional(name), isOn: v.boolean() }),
  v.object({ kind: v.literal('traced') }),

  /** Lists the recent values, the newest first. */
  v.object({ kind: v.literal('recent') }),
  v.object({ kind: v.literal('forget-recent') }),
  v.object({ kind: v.literal('hold-recent'), id: v.number() }),
  /** Holds the var's value or, with no name, a map of the namespace's vars. */
  v.object({ kind: v.literal('hold-var'), namespace: name, name: v.optional(name) }),
  /** Null releases every handle but `except`, for a page that has just loaded. */
  v.object({ kind: v.literal('release'), handles: v.nullable(v.array(handle)), except: v.optional(handle) }),
  v.object({ kind: v.literal('page'), place: Place, start: natural, count: natural }),
  /** Realises the first `count` items. */
  v.object({ kind: v.literal('realise'), place: Place, count: natural }),
  v.object({ kind: v.literal('table'), place: Place, start: natural, count: natural, ...RowChoice.entries }),
  v.object({
    kind: v.literal('cells'),
    place: Place,
    columns: v.array(v.string()),
    isExact: v.optional(v.boolean()),
    start: natural,
    count: natural,
    ...RowChoice.entries,
  }),
  /** Calls `nav`, if the place is a part, and then `datafy`. The step `followed HANDLE` leads from its parent to the result. */
  v.object({ kind: v.literal('navigate'), place: Place }),
  /** Gives the bytes of a byte array, a file or an image. */
  v.object({ kind: v.literal('picture'), place: Place }),
  /** The program's own `print-method`s are called only with `callsPrintMethods`. */
  v.object({ kind: v.literal('edn'), place: Place, callsPrintMethods: v.optional(v.boolean()) }),
  /** Gives a vector for `get-in` if that reaches the place, and otherwise a `->` form that starts from `root`. */
  v.object({ kind: v.literal('path'), place: Place, root: v.string() }),
  v.object({ kind: v.literal('define'), place: Place, namespace: name, name }),

  /** Runs tests of a loaded namespace with its fixtures: those named, or all. Stop keeps the results so far. */
  v.object({
    kind: v.literal('run-tests'),
    namespace: name,
    names: v.optional(v.array(name)),
    selectors: v.optional(TestSelectors),
    /** These functions are replaced in their vars until each test calls them, so no code may hold or compare them. */
    watch: v.optional(v.array(name)),
  }),

  v.object({ kind: v.literal('read-form'), namespace: name, code: v.string() }),
  /** Expands the sub-form at these indexes of `items`, once or through and through. The old form stays held. */
  v.object({ kind: v.literal('expand'), namespace: name, handle, path: v.array(natural), isDeep: v.boolean() }),

  /** Gives the profile of the latest evaluation that asked for one, and forgets it. */
  v.object({ kind: v.literal('take-profile') }),

  ...loadedRequests,
  ...threadRequests,
]);
export type InsightRequest = v.InferOutput<typeof InsightRequest>;
export type InsightKind = InsightRequest['kind'];

export const insightAnswers = {
  'source-text': v.nullable(v.string()),
  'namespace-details': NamespaceDetails,
  'var-details': VarDetails,
  dependencies: v.array(v.object({ name, requires: v.array(name) })),
  'remove-namespace': v.null(),
  'remove-vars': v.null(),
  trace: v.null(),
  /** The traced functions are given by their qualified names. */
  traced: v.array(name),
  recent: v.array(RecentValue),
  'forget-recent': v.null(),
  'hold-recent': handle,
  'hold-var': handle,
  release: v.null(),
  page: Page,
  realise: v.null(),
  table: Table,
  cells: Cells,
  /** It is null if the result is the value itself. */
  navigate: v.nullable(handle),
  /** The bytes are in base64. */
  picture: v.string(),
  edn: v.object({ text: v.string(), isComplete: v.boolean(), hasPrintMethods: v.optional(v.boolean()) }),
  path: v.string(),
  define: v.null(),
  'run-tests': v.object({ tests: v.array(TestResult), isStopped: v.boolean(), calls: v.optional(TestCalls) }),
  'read-form': HeldForm,
  expand: HeldForm,
  'take-profile': v.nullable(Profile),
  ...loadedAnswers,
  ...threadAnswers,
} satisfies Record<InsightKind, v.GenericSchema>;
export type InsightAnswer<Kind extends InsightKind> = v.InferOutput<(typeof insightAnswers)[Kind]>;

/**
 * `namespace-details` covers that request and the next four, `trace` the next two, `inspect` those from `recent` to `define`,
 * `test` is `run-tests`, `macroexpand` is the next two with `release`, `namespaces` covers those of loaded.ts,
 * `threads` those of threads.ts, and `profile` is `take-profile`.
 */
export const INSIGHT_CAPABILITIES = [
  'namespace-details',
  'trace',
  'inspect',
  'test',
  'macroexpand',
  'threads',
  'profile',
] as const;

/** A request that runs code is queued as an evaluation is, and Stop ends it. The rest are answered at any time. */
export function runsCode(request: InsightRequest): boolean {
  if (request.kind === 'edn') return request.callsPrintMethods ?? false;
  const { kind } = request;
  return ['realise', 'navigate', 'define', 'trace', 'run-tests', 'read-form', 'expand', 'reload'].includes(kind);
}

/**
 * What a runtime with the `debug` capability serves. It only records, pauses, and describes values. Main finds the way
 * through a recording, so every runtime has the same debugger. No request runs the program's code.
 */
import * as v from 'valibot';
import { Location } from './location';

/** How many steps the recordings that are under way hold together. More would lengthen every garbage collection. */
export const MAX_STEPS = 1_000_000;

/** How many calls of one function are kept for replay. */
export const MAX_KEPT_CALLS = 20;

/** Stepping into a call is stepping to this depth. */
export const ANY_DEPTH = 1_000_000_000;

const count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Steps count from 0 at the start of the run. */
export const StepIndex = count;

/** The editor's text of a file. The code that was evaluated may be older or newer. */
export const EditedFile = v.object({
  file: v.string(),
  /** The paths that the file had before it was moved, which loaded code may still have. */
  formerFiles: v.optional(v.array(v.string())),
  text: v.string(),
});
export type EditedFile = v.InferOutput<typeof EditedFile>;

export const Mark = v.object({
  id: v.number(),
  line: v.number(),
  /** `record` records the next call of the function that starts on the line, and `keep` keeps its latest calls. */
  action: v.picklist(['pause', 'log', 'record', 'keep']),
  /** A mark that pauses or logs does so only where this code gives a true value. */
  condition: v.optional(v.string()),
  /** A mark that logs prints the value of this code. */
  expression: v.optional(v.string()),
});
export type Mark = v.InferOutput<typeof Mark>;

export const MarkedFile = v.object({ ...EditedFile.entries, marks: v.array(Mark) });
export type MarkedFile = v.InferOutput<typeof MarkedFile>;

/** An exception is `uncaught` once it has left all of the project's code on its thread. */
export const ExceptionMode = v.picklist(['off', 'uncaught', 'all']);
export type ExceptionMode = v.InferOutput<typeof ExceptionMode>;

/** A key of a map is given as it prints, and an item of any other collection by its index. */
export const PartKey = v.union([v.string(), v.number()]);
export type PartKey = v.InferOutput<typeof PartKey>;

/** Names the value of a step, or one of its locals, or an argument or the outcome of its call, or a part of those. */
export const ValueRef = v.object({
  step: StepIndex,
  local: v.optional(v.string()),
  /** The call is this many levels out from that of the step. */
  call: v.optional(v.object({ up: count, part: v.union([v.literal('outcome'), count]) })),
  path: v.optional(v.array(PartKey)),
});
export type ValueRef = v.InferOutput<typeof ValueRef>;

/** A recording keeps values and not copies, so a mutable value is shown as it is now. */
export const ValuePreview = v.object({ text: v.string(), isMutable: v.boolean() });
export type ValuePreview = v.InferOutput<typeof ValuePreview>;

/** `enter` starts a call, `reach` is just before an expression with a breakpoint, and `value` is just after any. */
export const STEP_KINDS = ['enter', 'reach', 'value', 'throw', 'rethrow'] as const;

/** A top-level form as it was evaluated. Its text has LF line ends. */
export const RecordedForm = v.object({ id: v.number(), text: v.string(), namespace: v.string(), location: Location });
export type RecordedForm = v.InferOutput<typeof RecordedForm>;

/** An expression, or the parameters of a function, as offsets in the text of its form. */
const RecordedPoint = v.object({
  id: v.number(),
  form: v.number(),
  start: count,
  end: count,
  /** This is the expression that waits for the value. */
  parent: v.optional(v.number()),
  /** The start of a function has a name such as `user/average`. */
  name: v.optional(v.string()),
});

/** A page has all the calls, points and forms that its steps lead to. Flat numbers keep a million steps quick to send. */
export const StepPage = v.object({
  /** It is later than was asked for if steps have been dropped meanwhile. */
  from: StepIndex,
  /** Each step is its index in `STEP_KINDS`, its point and its call. */
  steps: v.array(v.number()),
  /**
   * Each call is the step that starts it, which is also its id; its parent; its entry point; the point in its parent that
   * was under way; and its index in `threads`. A parent comes before its children, and -1 stands for none.
   */
  calls: v.array(v.number()),
  points: v.array(RecordedPoint),
  forms: v.array(RecordedForm),
  /** The evaluation's own thread has an empty name. */
  threads: v.array(v.object({ id: v.number(), name: v.string() })),
});
export type StepPage = v.InferOutput<typeof StepPage>;

const Ending = v.object({ kind: v.picklist(['returned', 'threw']), text: v.string() });

/** A value as code that makes an equal one, or else a phrase such as "an atom" for the part that no code can make. */
export const Written = v.union([v.object({ code: v.string() }), v.object({ unwritable: v.string() })]);
export type Written = v.InferOutput<typeof Written>;

export const WrittenCall = v.object({
  name: v.string(),
  /** The id of the file's text that the function was evaluated from. */
  source: v.optional(v.string()),
  args: v.array(v.object({ text: v.string(), written: Written })),
  /** Whether the last argument is the seq of those after the `&`. */
  isVariadic: v.boolean(),
  ending: v.optional(
    v.variant('kind', [
      v.object({ kind: v.literal('returned'), text: v.string(), written: Written }),
      v.object({ kind: v.literal('threw'), text: v.string(), className: v.string(), message: v.optional(v.string()) }),
    ]),
  ),
});
export type WrittenCall = v.InferOutput<typeof WrittenCall>;

/** This has every function and expression of a top-level form, with how often each was reached. */
export const CoveredForm = v.object({
  ...RecordedForm.entries,
  points: v.array(v.object({ start: count, end: count, name: v.optional(v.string()), count })),
});
export type CoveredForm = v.InferOutput<typeof CoveredForm>;

const callRef = { step: StepIndex, up: count };

/** Main passes these on from the window as they are. */
export const sharedRequests = [
  /** Replaces all the marks. A mark slows only the function that holds it, but any `exceptions` slow all. */
  v.object({ kind: v.literal('breakpoints'), files: v.array(MarkedFile), exceptions: ExceptionMode }),
  /** Puts another paused thread on show. */
  v.object({ kind: v.literal('show-thread'), id: v.number() }),
  /** Gives the inspector a handle. */
  v.object({ kind: v.literal('hold'), value: ValueRef }),
  /** Lists the `record` marks that have their call, and hands over what the `keep` marks have kept since the last time. */
  v.object({ kind: v.literal('collect') }),
  /** Puts on show the recording that a `record` mark has made. */
  v.object({ kind: v.literal('show-recorded'), id: v.number() }),
  /** From now on, what runs in the functions of these files is counted. Nothing is recorded or pauses meanwhile. */
  v.object({ kind: v.literal('start-coverage'), files: v.array(v.string()) }),
  /** Ends the counting. */
  v.object({ kind: v.literal('take-coverage') }),
  /** Stops every paused thread, and frees the recording. */
  v.object({ kind: v.literal('close') }),
] as const;

export const sharedAnswers = {
  /** The answer has the marks in loaded code that must be evaluated again before they can act. */
  breakpoints: v.array(v.number()),
  'show-thread': v.null(),
  hold: v.nullable(v.number()),
  collect: v.object({ recorded: v.array(v.number()), kept: v.array(v.object({ id: v.number(), call: WrittenCall })) }),
  /** The answer is the step at which the call starts. */
  'show-recorded': v.nullable(StepIndex),
  'start-coverage': v.null(),
  'take-coverage': v.array(CoveredForm),
  close: v.null(),
};

/** Each of these is about the recording that is on show. */
export const RecorderRequest = v.variant('kind', [
  ...sharedRequests,
  v.object({ kind: v.literal('recording') }),
  v.object({ kind: v.literal('steps'), from: StepIndex, count }),
  /** Resumes the thread that is on show. With a `depth`, it pauses again at its next step that is in no deeper a call. */
  v.object({ kind: v.literal('resume'), depth: v.optional(v.number()) }),
  v.object({ kind: v.literal('describe'), values: v.array(ValueRef), room: count }),
  v.object({ kind: v.literal('locals'), step: StepIndex, room: count }),
  v.object({ kind: v.literal('calls'), calls: v.array(v.object(callRef)), room: count }),
  v.object({ kind: v.literal('write-call'), ...callRef }),
  /** Lists the first parts of a collection. */
  v.object({ kind: v.literal('parts'), value: ValueRef, count, room: count }),
  /** Looks in other values for the sought one, and for each of the collections that its path leads through. */
  v.object({ kind: v.literal('locate'), sought: ValueRef, within: v.array(ValueRef) }),
  /** Looks for steps whose value, or a key or part of it, prints as the text or is a string that holds it. */
  v.object({ kind: v.literal('find'), text: v.string(), from: StepIndex, count }),
]);
export type RecorderRequest = v.InferOutput<typeof RecorderRequest>;

export const recorderAnswers = {
  ...sharedAnswers,
  /** The recording holds the steps from `first` to `last`. */
  recording: v.nullable(
    v.object({
      id: v.number(),
      first: StepIndex,
      last: StepIndex,
      pause: v.optional(v.object({ thread: v.number(), isForException: v.boolean() })),
    }),
  ),
  steps: StepPage,
  resume: v.null(),
  describe: v.array(ValuePreview),
  locals: v.array(v.object({ name: v.string(), value: ValuePreview })),
  calls: v.array(v.object({ args: v.array(v.string()), isVariadic: v.boolean(), ending: v.optional(Ending) })),
  'write-call': v.nullable(WrittenCall),
  parts: v.array(v.object({ key: PartKey, text: v.string() })),
  locate: v.object({
    /** Equal numbers, strings, keywords and empty collections cannot be told apart. */
    hasIdentity: v.boolean(),
    /** The first `depth` keys of the sought path lead to what was found, at `path` in the value with the index `within`. */
    matches: v.array(v.object({ within: count, depth: count, path: v.array(PartKey) })),
  }),
  /** A request does a bounded amount of work, and has looked at the steps before `next`. */
  find: v.object({ hits: v.array(v.object({ step: StepIndex, path: v.array(PartKey) })), next: StepIndex }),
} satisfies Record<RecorderRequest['kind'], v.GenericSchema>;
export type RecorderAnswer<Kind extends RecorderRequest['kind']> = v.InferOutput<(typeof recorderAnswers)[Kind]>;

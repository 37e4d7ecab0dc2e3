/** The time-travel debugger. No request runs the program's code, so each is answered during an evaluation too. */
import * as v from 'valibot';
import { Location } from './location';

/** How many steps a recording holds. More would take more memory, and lengthen every garbage collection. */
export const MAX_STEPS = 1_000_000;

/** Steps count from 0 at the start of the run. */
const step = v.pipe(v.number(), v.integer(), v.minValue(0));

/** Lines of a file, with the text that they are counted in. The code that was evaluated may be older or newer. */
export const SourceLines = v.object({
  file: v.string(),
  /** The paths that the file had before it was moved, which loaded code may still have. */
  formerFiles: v.optional(v.array(v.string())),
  text: v.string(),
  lines: v.array(v.number()),
});
export type SourceLines = v.InferOutput<typeof SourceLines>;

/** An expression, as offsets in the text of its top-level form, which has LF line ends. */
export const Excerpt = v.object({ form: v.string(), start: v.number(), end: v.number() });
export type Excerpt = v.InferOutput<typeof Excerpt>;

/** A recording keeps values and not copies, so a mutable value is shown as it is now. */
export const ValuePreview = v.object({ text: v.string(), isMutable: v.boolean() });
export type ValuePreview = v.InferOutput<typeof ValuePreview>;

/** A row of the call tree. A `gap` stands for calls that are left out, and leads to the nearest of them. */
export const CallRow = v.object({
  kind: v.picklist(['call', 'gap']),
  /** The call starts at this step. */
  step,
  depth: v.number(),
  text: v.string(),
  ending: v.optional(v.object({ kind: v.picklist(['returned', 'threw']), text: v.string() })),
  /** This is undefined if the call made no recorded calls. */
  isExpanded: v.optional(v.boolean()),
  isCurrent: v.boolean(),
});
export type CallRow = v.InferOutput<typeof CallRow>;

export const StepView = v.object({
  step,
  /** The recording holds the steps from `first` to `last`. */
  first: step,
  last: step,
  /** Whether the run went on after the recording was full. */
  isCutShort: v.boolean(),
  /** `enter` starts a call, `reach` is just before an expression with a breakpoint, and `value` is just after any. */
  kind: v.picklist(['enter', 'reach', 'value', 'throw']),
  /** This names the function that is running. A top-level form has no name. */
  name: v.optional(v.string()),
  /** This names the thread that took the step, unless it is the evaluation's own. */
  thread: v.optional(v.string()),
  namespace: v.string(),
  excerpt: Excerpt,
  location: Location,
  /** The expression's value, or the exception. */
  value: v.optional(ValuePreview),
  locals: v.array(v.object({ name: v.string(), value: ValuePreview })),
  /** The calls that lead to the step, each with the calls that it made. */
  calls: v.array(CallRow),
  /** How many exceptions were thrown, and the last of them. */
  exceptions: v.optional(v.object({ count: v.number(), last: v.string() })),
});
export type StepView = v.InferOutput<typeof StepView>;

export const StepKind = v.picklist(['into', 'over', 'out']);
export type StepKind = v.InferOutput<typeof StepKind>;

export const Motion = v.variant('to', [
  /** Moves to the nearest step that the recording holds. */
  v.object({ to: v.literal('step') }),
  v.object({ to: v.literal('end') }),
  /** Past the last step of a paused run, the run goes on until it gets there. */
  v.object({ to: v.literal('next'), stepKind: StepKind }),
  v.object({ to: v.literal('previous'), stepKind: StepKind }),
  /** Moves to the latest throw before the step, going round to the last one. */
  v.object({ to: v.literal('exception') }),
  /** Moves to the next visit to the line, going round to the first. */
  v.object({ to: v.literal('line'), line: SourceLines }),
]);
export type Motion = v.InferOutput<typeof Motion>;

export const DebugRequest = v.variant('kind', [
  /** Replaces all the breakpoints. While there are any, every thread is recorded, and pauses at them. */
  v.object({ kind: v.literal('breakpoints'), files: v.array(SourceLines) }),
  v.object({ kind: v.literal('move'), from: step, motion: Motion }),
  /** Resumes the thread that is on show. The next one that is paused takes its place. */
  v.object({ kind: v.literal('continue') }),
  /** Puts another paused thread on show. */
  v.object({ kind: v.literal('show-thread'), id: v.number() }),
  /** Gives the inspector a handle on the step's value, or on one of its locals. */
  v.object({ kind: v.literal('hold'), step, local: v.optional(v.string()) }),
  /** Stops every paused thread, and frees the recording. */
  v.object({ kind: v.literal('close') }),
]);
export type DebugRequest = v.InferOutput<typeof DebugRequest>;

export const debugAnswers = {
  breakpoints: v.null(),
  /** The answer is `nowhere` if there is no such step. */
  move: v.union([StepView, v.picklist(['nowhere', 'resumed', 'no-recording'])]),
  continue: v.null(),
  hold: v.nullable(v.number()),
  'show-thread': v.null(),
  close: v.null(),
} satisfies Record<DebugRequest['kind'], v.GenericSchema>;
export type DebugAnswer<Kind extends DebugRequest['kind']> = v.InferOutput<(typeof debugAnswers)[Kind]>;

/** What the window asks of the time-travel debugger. Main answers it, from what a runtime's recorder gives. */
import * as v from 'valibot';
import { Location } from './location';
import {
  EditedFile,
  PartKey,
  sharedAnswers,
  sharedRequests,
  StepIndex as step,
  ValuePreview,
  ValueRef,
  WrittenCall,
} from './recorder';

/** An expression, as offsets in the text of its top-level form, which has LF line ends. */
export const Excerpt = v.object({ form: v.string(), start: v.number(), end: v.number() });
export type Excerpt = v.InferOutput<typeof Excerpt>;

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
  /** Steps of different recordings have different numbers here. */
  recording: v.number(),
  step,
  /** The recording holds the steps from `first` to `last`. */
  first: step,
  last: step,
  /** `enter` starts a call, `reach` is just before an expression with a breakpoint, and `value` is just after any. */
  kind: v.picklist(['enter', 'reach', 'value', 'throw']),
  /** This names the function that is running. A top-level form has no name. */
  name: v.optional(v.string()),
  /** This names the thread that took the step, unless it is the evaluation's own. */
  thread: v.optional(v.string()),
  /** A recording that began in a function lacks its callers. While its thread is paused, its stack has them. */
  pausedIn: v.optional(v.object({ thread: v.number(), outermost: v.string() })),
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
  /** Moves to the last step, or to the throw of the exception that the thread has paused for. */
  v.object({ to: v.literal('pause') }),
  /** Past the last step of a paused run, the run goes on until it gets there. */
  v.object({ to: v.literal('next'), stepKind: StepKind }),
  v.object({ to: v.literal('previous'), stepKind: StepKind }),
  /** Moves to the latest throw before the step, going round to the last one. */
  v.object({ to: v.literal('exception') }),
  /** Moves to the next visit to the line, going round to the first. */
  v.object({ to: v.literal('line'), file: EditedFile, line: v.number() }),
]);
export type Motion = v.InferOutput<typeof Motion>;

/** A place that a value has been in. `role` says what happened to it there, in words that go before `code`. */
export const Sighting = v.object({
  value: ValueRef,
  role: v.string(),
  code: v.string(),
  name: v.optional(v.string()),
  location: Location,
});
export type Sighting = v.InferOutput<typeof Sighting>;

/** A value that can be followed in its turn. */
const Lead = v.object({ label: v.string(), text: v.string(), value: ValueRef });
export type Lead = v.InferOutput<typeof Lead>;

export const Origin = v.object({
  /** This is the value that was followed. */
  text: v.string(),
  /** The trail goes back in time. */
  trail: v.array(Sighting),
  /** This sentence says why the trail ends. */
  verdict: v.string(),
  /** These are the values that the last expression was given. */
  inputs: v.array(Lead),
  parts: v.array(Lead),
});
export type Origin = v.InferOutput<typeof Origin>;

export const SearchResult = v.object({
  hits: v.array(v.object({ ...Sighting.entries, text: v.string(), path: v.array(PartKey) })),
  /** The search stopped before this step, and can go on from there. */
  next: v.optional(step),
});
export type SearchResult = v.InferOutput<typeof SearchResult>;

export const DebugRequest = v.variant('kind', [
  ...sharedRequests,
  v.object({ kind: v.literal('move'), from: step, motion: Motion }),
  /** Resumes the thread that is on show. The next one that is paused takes its place. */
  v.object({ kind: v.literal('continue') }),
  /** Follows a value back to the expression that made it. For an exception, it follows the value to blame. */
  v.object({ kind: v.literal('origin'), value: ValueRef }),
  v.object({ kind: v.literal('search'), text: v.string(), from: step }),
  /** Writes as code the innermost call of a named function that the step is in. */
  v.object({ kind: v.literal('write-call'), step }),
]);
export type DebugRequest = v.InferOutput<typeof DebugRequest>;

export const debugAnswers = {
  ...sharedAnswers,
  /** The answer is `nowhere` if there is no such step. */
  move: v.union([StepView, v.picklist(['nowhere', 'resumed', 'no-recording'])]),
  continue: v.null(),
  origin: v.nullable(Origin),
  search: v.nullable(SearchResult),
  'write-call': v.nullable(v.object({ call: WrittenCall, location: Location })),
} satisfies Record<DebugRequest['kind'], v.GenericSchema>;
export type DebugAnswer<Kind extends DebugRequest['kind']> = v.InferOutput<(typeof debugAnswers)[Kind]>;

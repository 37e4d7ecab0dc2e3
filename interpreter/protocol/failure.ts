/** How a runtime describes an exception. */
import * as v from 'valibot';
import { Location } from './location';

export const Frame = v.object({ name: v.string(), location: Location });
export type Frame = v.InferOutput<typeof Frame>;

/** One exception of a chain. */
export const Thrown = v.object({
  className: v.string(),
  /** What went wrong, in plain words. */
  message: v.string(),
  /** The exception's own message, where `message` stands in its place. */
  original: v.optional(v.string()),
  /** The printed `ex-data`, bounded. */
  data: v.optional(v.string()),
  hint: v.optional(v.string()),
  /** The form to blame. Code with no origin has the file `REPL`. */
  location: v.optional(Location),
});
export type Thrown = v.InferOutput<typeof Thrown>;

/** A hint as an edit. `before` is a stretch of source that holds the blamed form, so it is found again after lines move. */
export const QuickFix = v.object({ title: v.string(), before: v.string(), after: v.string() });
export type QuickFix = v.InferOutput<typeof QuickFix>;

export const Failure = v.object({
  ...Thrown.entries,
  fixes: v.optional(v.array(QuickFix)),
  /** The exceptions that led to this one, the root cause last. */
  causes: v.optional(v.array(Thrown)),
  /** The `:clojure.error/phase` of code that could not be read or compiled. */
  phase: v.optional(v.picklist(['read-source', 'macro-syntax-check', 'macroexpansion', 'compile-syntax-check'])),
  /** Whether the code asked for something that a JVM has, and this runtime lacks. */
  needsJvm: v.optional(v.boolean()),
  /** The frames are those of Clojure code, the innermost first. */
  frames: v.array(Frame),
});
export type Failure = v.InferOutput<typeof Failure>;

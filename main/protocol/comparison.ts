/** Running the same code on the built-in interpreter and on a JVM, to see where they differ. */
import * as v from 'valibot';
import { Evaluation } from '../../interpreter/protocol/channel';
import { Location } from '../../interpreter/protocol/location';
import { call, type CallSchema } from './calls';

export const Compared = v.variant('kind', [
  /** `setup` is what the form needs of its own file. */
  v.object({ kind: v.literal('form'), setup: Evaluation, form: Evaluation }),
  v.object({ kind: v.literal('tests') }),
]);
export type Compared = v.InferOutput<typeof Compared>;

export const Difference = v.object({
  /** This is `Result`, `Output`, `Error output` or a test's name. */
  subject: v.string(),
  location: v.optional(Location),
  /** Whether both texts are printed values, which can be compared part by part. */
  areValues: v.boolean(),
  builtIn: v.string(),
  jvm: v.string(),
});
export type Difference = v.InferOutput<typeof Difference>;

export const Comparison = v.object({
  /** The title of the JVM runtime that ran. */
  jvm: v.string(),
  differences: v.array(Difference),
  /** A sentence on what was the same, and how far it was compared. */
  agreement: v.string(),
});
export type Comparison = v.InferOutput<typeof Comparison>;

export const comparisonCalls = {
  compare: call([Compared], Comparison),
  cancelComparison: call([], v.optional(v.null())),
} satisfies Record<string, CallSchema>;

export const comparisonRendererCalls = {
  comparisonProgress: call([v.string()], v.optional(v.null())),
} satisfies Record<string, CallSchema>;

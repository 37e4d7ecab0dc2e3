/** Which runtime a window uses, and what it is doing. */
import * as v from 'valibot';
import { call, type CallSchema } from './calls';

/** `name` is one from the table of runtimes, never a program. `address` is `[HOST:]PORT`, for one that connects. */
export const RuntimeChoice = v.object({ name: v.string(), address: v.optional(v.string()) });
export type RuntimeChoice = v.InferOutput<typeof RuntimeChoice>;

export const RuntimeOffer = v.object({
  name: v.string(),
  title: v.string(),
  description: v.string(),
  language: v.string(),
  /** This says why the runtime cannot be used here, as when its program is not installed. */
  unavailableReason: v.optional(v.string()),
  /** Whether the user must give an address. */
  needsAddress: v.boolean(),
  /** The folder announces this address, and a choice that gives none uses it. */
  announced: v.optional(v.string()),
  /** A runtime that starts a JVM is the remedy for a failure that `needsJvm`. */
  isJvm: v.boolean(),
  isClojureScript: v.boolean(),
  /** This is present on the runtime that was last chosen for its language in this folder. */
  lastChoice: v.optional(RuntimeChoice),
});
export type RuntimeOffer = v.InferOutput<typeof RuntimeOffer>;

export const runtimeChoiceCalls = {
  runtimes: call([], v.array(RuntimeOffer)),
  /** Starts the chosen runtime in place of the one that runs, and remembers it for the folder. */
  chooseRuntime: call([RuntimeChoice], v.optional(v.null())),
  /** Ends the runtime, or leaves its server. The next evaluation starts it again. */
  shutDownRuntime: call([], v.optional(v.null())),
  /** Says why the runtime must restart to have the project's present libraries, or gives null if it need not. */
  whyRestart: call([], v.nullable(v.string())),
} satisfies Record<string, CallSchema>;

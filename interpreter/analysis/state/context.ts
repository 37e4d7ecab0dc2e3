/** Where a form stands, as far as that changes what it means. */
import type { Span } from '../../syntax/tree';
import type { VarFacts } from '../facts';
import type { Form } from '../forms';
import type { Local } from '../model';

export interface LocalChain {
  readonly local: Local;
  readonly outer: LocalChain | undefined;
}

export interface Context {
  readonly locals?: LocalChain;
  /** How many values a `recur` here must give. Undefined where nothing takes one. */
  readonly recurCount?: number | 'unknown';
  /** Whether the form is in a `defn`, a test or the like, whose calls define no names while the file loads. */
  readonly inDefinition?: boolean;
  readonly inFunction?: boolean;
  readonly inShorthandFn?: boolean;
  /**
   * Whether the form is an argument of a macro that is not understood. Names are noted there, and nothing is reported.
   */
  readonly isOpaque?: boolean;
  readonly inComment?: boolean;
  /** Whether the form follows `#'`, which reaches a private var. */
  readonly seesPrivate?: boolean;
  /** Whether the form is in a `try` with a `catch`, where the code may be meant to throw. */
  readonly isGuarded?: boolean;
  /** Whether the form is in a test's assertion, which states the obvious on purpose. */
  readonly inAssertion?: boolean;
  /** Whether the code may work despite this finding, which then becomes a warning. */
  readonly isInDoubt?: boolean;
}

/** What becomes of a form's value: it is used, is what `recur` would return to, is dropped, or is a whole file's. */
export type Position = 'value' | 'tail' | 'statement' | 'top';

/** A list that is being walked. */
export interface Call {
  readonly form: Form;
  readonly head: Form;
  readonly args: readonly Form[];
  readonly context: Context;
  readonly position: Position;
  /** The var that the head means, if it is known. */
  readonly facts?: VarFacts;
}

/** The fields are written out, since spreading contexts of many shapes is the slowest step of a walk. */
export function withLocal(context: Context, local: Local): Context {
  const { locals, recurCount, inDefinition, inFunction, inShorthandFn, isOpaque, inComment, isGuarded, inAssertion } =
    context;
  return {
    locals: { local, outer: locals },
    recurCount,
    inDefinition,
    inFunction,
    inShorthandFn,
    isOpaque,
    inComment,
    isGuarded,
    inAssertion,
  };
}

export function findLocal({ locals }: Context, name: string): Local | undefined {
  for (let link = locals; link; link = link.outer) if (link.local.name === name) return link.local;
  return undefined;
}

/** From the end of one form to the end of another. */
export function after(form: Span, within: Span): Span {
  return { start: form.end, end: within.end };
}

/** A value that something could not use, and where in the code it came from. */
import type { Node } from '../../../syntax/tree';
import type { Value } from '../../../values';
import {
  type Advice,
  argumentGiving,
  builtInName,
  type Call,
  caller,
  type Evidence,
  innerCall,
  passedFunction,
} from '../evidence';
import { nodeOf } from '../source-nodes';

export interface Mismatch {
  readonly value: Value;
  readonly evidence: Evidence;
  /** The plain name of the built-in function or macro that was called, or nothing. */
  readonly name: string;
  /** The argument that gave the value, its text, and the call that it is. */
  readonly source?: Value;
  readonly node?: Node;
  readonly inner?: Call;
  /** The text of the collection that held the value, where a function such as `reduce` passed its items on. */
  readonly holder?: Node;
}

/** Gives nothing where it has no good advice. */
export type Adviser = (mismatch: Mismatch) => Advice | undefined;

const PASSES_ITEMS = /^(reduce|reductions|apply|mapv?|filterv?|remove|keep|every\?|some|run!)$/;

export function mismatchOf(value: Value, evidence: Evidence): Mismatch {
  const source = argumentGiving(value, evidence);
  const name = /^(doseq|dotimes|for)$/.test(caller(evidence)) ? caller(evidence) : builtInName(evidence);
  // With a further argument, the value may have come from that.
  const hasOneSource = evidence.args.length === 2 || (name === 'reduce' && typeof evidence.args[1] === 'number');
  const isItem = PASSES_ITEMS.test(name) && hasOneSource && passedFunction(value, evidence) !== undefined;
  return {
    value,
    evidence,
    name,
    source,
    // Equal literals cannot be told apart in the text.
    node: evidence.args.filter((arg) => arg === source).length === 1 ? nodeOf(source, evidence) : undefined,
    inner: innerCall(source, evidence),
    holder: isItem ? nodeOf(evidence.args.at(-1), evidence) : undefined,
  };
}

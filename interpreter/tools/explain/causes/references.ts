/** Advice where a reference and the value that it holds were mixed up. */
import { deletion, insertion } from '../../../syntax/editing/edits';
import { isSeq, type Value } from '../../../values';
import { type Advice, builtInName, kindOf, withArticle, written } from '../evidence';
import type { Adviser, Mismatch } from './mismatch';
import { advise, inContext, passedTo, renamed, replacement, type Rewrite, surrounded } from '../rewrites';
import { callNode, textOfNode, threadingOf, writtenCall } from '../source-nodes';

/** For each kind of reference, the functions that change it by a function and to a value. */
const CHANGERS: Readonly<Record<string, [byFunction: string, toValue: string] | undefined>> = {
  atom: ['swap!', 'reset!'],
  ref: ['alter', 'ref-set'],
  volatile: ['vswap!', 'vreset!'],
};

/** Rewrites `(assoc a k v)` as `(swap! a assoc k v)`. */
function swapping({ evidence, source }: Mismatch): Rewrite | undefined {
  const call = writtenCall(evidence);
  if (!call || source !== evidence.args[0]) return undefined;
  const edits = [replacement(call.head, 'swap!'), insertion(call.args[0].end, ` ${textOfNode(call.head)}`)];
  return { node: call.list, edits };
}

export function forUnreadReference(kind: string, mismatch: Mismatch): Advice {
  const { node, name, holder } = mismatch;
  const read = node && !threadingOf(node) ? surrounded(node, '@', '') : passedTo('deref', node);
  if (kind === 'atom' && /^(assoc|assoc-in|dissoc|update|update-in|conj|disj|inc|dec)$/.test(name))
    return advise('Read what it holds with @, or change that with swap!.', inContext(read), swapping(mismatch));
  return advise('Read the value that it holds with @.', holder ? passedTo('map', holder, 'deref') : read);
}

function withoutDeref(form: Value, { evidence }: Mismatch): Rewrite | undefined {
  const node = isSeq(form) ? callNode({ ...evidence, form }) : undefined;
  return node?.kind === 'prefix' && node.marker === '@'
    ? { node, edits: [deletion(node.start, node.start + 1)] }
    : undefined;
}

export const forDeref: Adviser = (mismatch) => {
  const rewrite = withoutDeref(mismatch.evidence.form, mismatch);
  if (rewrite && /^@\s/.test(textOfNode(rewrite.node))) {
    const edits = [insertion(rewrite.node.start, '\\')];
    return advise('A lone @ applies to the next form. The character has a backslash.', { ...rewrite, edits });
  }
  return advise('@ reads what a reference holds. This is a plain value already, and needs none.', rewrite);
};

export const forReferences: Adviser = (mismatch) => {
  const { value, evidence, name } = mismatch;
  const [target = null] = evidence.args;
  if (isSeq(target) && builtInName({ ...evidence, head: target.first() }) === 'deref')
    return advise(
      `${name} takes the reference itself, with no @ before it.`,
      inContext(withoutDeref(target, mismatch)),
    );
  const kind = value === null ? '' : kindOf(value);
  const wanted = Object.keys(CHANGERS).find((each) => CHANGERS[each]?.includes(name));
  const changer = CHANGERS[kind]?.[Number(/set/.test(name))];
  if (!changer) {
    const maker = wanted === 'volatile' ? 'volatile!' : wanted;
    return maker && value !== null
      ? { hint: `A plain value never changes. Make ${written(target)} with (${maker} …), and read it with @.` }
      : undefined;
  }
  const rewrite = renamed(evidence, changer);
  if (kind !== 'ref') return advise(`It is ${withArticle(kind)}, which is changed with ${changer}.`, rewrite);
  const call = writtenCall(evidence);
  const edits = [...(passedTo('dosync', call?.list)?.edits ?? []), ...(rewrite?.edits ?? [])];
  return advise(
    `It is a ref, which is changed with ${changer} inside dosync.`,
    call?.list.opener === '(' && { node: call.list, edits },
  );
};

/** Turns nested calls into `->` or `->>`, and back. Both macros only rearrange forms, so the same code is compiled. */
import { formsOf, isList, withoutMeta, type Collection, type Node, type Span } from '../../syntax/tree';
import { calleeOf, isCallOf } from './code/callees';
import type { Code } from './code/code';
import { expressionSlot, isExpression, slotOf } from './code/expressions';
import { ancestry, collectionAt, hasMarker, isCollection, isConditional, itemsOf, withMeta } from './code/nodes';
import { NotApplicable, type Refactoring } from './refactoring';
import { block, BREAK, breakUnder, copy, CURSOR, cut, insert, joined, swap, type Layout } from './rewriting/layout';
import { outcomeInFile } from './rewriting/rewrite';

type Arrow = '->' | '->>';
type Extent = 'one' | 'all';

/** A thread that was one line stays so while it has no more steps than this. */
const MAX_STEPS_ON_A_LINE = 2;

function threadedArgument(call: Node, arrow: Arrow): Node | undefined {
  const list = withoutMeta(call);
  return (isList(list) ? formsOf(list).slice(1) : []).at(arrow === '->' ? 0 : -1);
}

/** Whether one more step can be made of the call. Threading goes on by itself only through functions and methods. */
function canThread(code: Code, call: Node, arrow: Arrow, isAsked: boolean): boolean {
  const argument = threadedArgument(call, arrow);
  const slot = argument && !isConditional(argument) ? slotOf(code, argument) : undefined;
  if (!slot || !isExpression(slot)) return false;
  if (isAsked) return true;
  const isFunction = calleeOf(code, call)?.kind !== 'macro';
  return isFunction && isCollection(withoutMeta(call), '(');
}

/** What is left of a call without the argument. `outer` has the call's metadata, which goes with the step. */
function stepOf(code: Code, outer: Node, argument: Node): Layout {
  const call = argument.parent;
  const [head, ...rest] = formsOf(call);
  const [before, after] = [
    call.children.findLast(({ end }) => end <= argument.start) ?? head,
    rest[rest.indexOf(argument) + 1],
  ];
  const whole = { start: isCollection(call, '#(') ? call.start + 1 : outer.start, end: call.end };
  const gap = after ? { start: argument.start, end: after.start } : { start: before.end, end: argument.end };
  const isBare = rest.length === 1 && outer === call && (head.kind === 'symbol' || head.kind === 'keyword');
  const notes = code
    .notesIn(isBare ? call : gap)
    .filter(({ start }) => start < argument.start || start >= argument.end);
  const above = notes.map((note) => [copy(code, note), BREAK]);
  return [above, isBare ? copy(code, head) : copy(code, whole, [cut(gap)])];
}

/** The thread that the cursor is in, as its head, its first value or one of its steps. */
function threadAt(code: Code, list: Collection, arrow: Arrow): Collection | undefined {
  return [list, withMeta(list).parent].find((each): each is Collection => isList(each) && isCallOf(code, each, arrow));
}

function listAt(code: Code, selection: Span): Collection | undefined {
  const collection = collectionAt(code.tree, selection);
  return (
    collection && ancestry(collection).find((each): each is Collection => isList(each) && !isConditional(each.parent))
  );
}

export function threading(arrow: Arrow, extent: Extent): Refactoring {
  return (code, selection) => {
    const list = listAt(code, selection);
    const thread = list && threadAt(code, list, arrow);
    const outermost = thread ? formsOf(thread).at(1) : list;
    if (!list || !outermost) throw new NotApplicable('There is no call at the cursor.');
    expressionSlot(code, thread ?? list, NotApplicable);
    const isCall =
      (thread === undefined || isCollection(withoutMeta(outermost), '(')) && calleeOf(code, outermost) !== undefined;
    const isMacro = calleeOf(code, outermost)?.kind === 'macro';
    if (
      !isCall ||
      !threadedArgument(outermost, arrow) ||
      (isMacro && !isCallOf(code, outermost, 'and', 'or', ...(arrow === '->' ? ['->', 'doto'] : [])))
    )
      throw new NotApplicable(`${code.show(outermost)} is not a call of a function with an argument to thread.`);

    if (!canThread(code, outermost, arrow, true))
      throw new Error(
        `The ${arrow === '->' ? 'first' : 'last'} argument of ${code.show(outermost)} depends on the platform.`,
      );

    const calls = [withMeta(outermost)];
    const innermost = (): Node => threadedArgument(calls[calls.length - 1], arrow) ?? outermost;
    while (extent === 'all' && canThread(code, innermost(), arrow, false)) calls.push(innermost());
    const steps = calls.map((call) => stepOf(code, call, threadedArgument(call, arrow) ?? call)).reverse();
    const stepCount = steps.length + (thread ? formsOf(thread).length - 2 : 0);
    const isFlat = !code.isMultiline(thread ?? list) && (thread !== undefined || stepCount <= MAX_STEPS_ON_A_LINE);
    const chain = block(0, joined([copy(code, innermost()), ...steps], isFlat ? ' ' : BREAK));
    const swaps = thread
      ? [insert(thread.start, CURSOR), cut(calls[0], chain)]
      : [
          cut(
            list.opener === '#(' ? list : calls[0],
            CURSOR,
            `${list.opener}${code.coreName(arrow, list)} `,
            chain,
            ')',
          ),
        ];
    return { plan: () => outcomeInFile(`Thread with ${arrow}`, code, swaps) };
  };
}

/** The call that a step becomes. */
function withArgument(code: Code, step: Node, value: Layout, arrow: Arrow, isLong: boolean): Layout {
  const items = itemsOf(step, '(');
  const bare = withoutMeta(step);
  // The reader makes lists of these, into which the macro puts the value as it would into a call.
  if (
    isCollection(bare, '#(') ||
    bare.kind === 'prefix' ||
    (isList(bare) && items.length === 0) ||
    items.slice(0, 1).some(isConditional)
  )
    throw new Error(`The step ${code.show(step)} is not a plain call.`);
  if (items.length === 0) return ['(', copy(code, step), ' ', value, ')'];
  const [head, first] = items;
  if (!first) return copy(code, step, [insert(head.end, ' ', value)]);
  const separator = isLong || code.isMultiline(step) ? breakUnder(first) : ' ';
  if (arrow === '->>') return copy(code, step, [insert(items[items.length - 1].end, separator, value)]);
  return copy(code, step, [insert(first.start, value, separator)]);
}

/** Past this width, an unwound call has its arguments on lines of their own. */
const MAX_UNWOUND_WIDTH = 80;

export function unwinding(extent: Extent): Refactoring {
  return (code, selection) => {
    const list = listAt(code, selection);
    const thread =
      list &&
      ancestry(list)
        .filter(isList)
        .find((each) => isCallOf(code, each, '->', '->>', 'some->', 'some->>', 'cond->', 'cond->>'));
    if (!thread) throw new NotApplicable('There is no -> or ->> around the cursor.');
    const [head, initial, ...steps] = formsOf(thread);
    if (!isCallOf(code, thread, '->', '->>'))
      throw new Error(`${code.show(head)} may skip a step, which nested calls cannot do.`);
    const arrow = isCallOf(code, thread, '->') ? '->' : '->>';
    expressionSlot(code, thread);
    if (steps.length === 0) throw new NotApplicable('This thread has no steps.');
    if (isConditional(initial) || steps.some((step) => hasMarker(step, '#?@')))
      throw new Error('The steps of this thread depend on the platform.');

    const unwound = extent === 'all' ? steps : steps.slice(0, 1);
    let [nested, width] = [
      copy(code, initial) as Layout,
      code.isMultiline(initial) ? Infinity : initial.end - initial.start,
    ];
    for (const step of unwound) {
      width += code.isMultiline(step) ? Infinity : step.end - step.start + 1;
      nested = withArgument(code, step, nested, arrow, width > MAX_UNWOUND_WIDTH);
    }
    const last = unwound[unwound.length - 1];
    if (last === steps.at(-1) && thread.opener === '#(' && last.kind === 'meta')
      throw new Error('The body of #(…) cannot have metadata.');
    const swaps =
      last === steps.at(-1)
        ? [{ ...swap(thread, CURSOR, thread.opener.slice(0, -1), nested), moved: [initial, ...unwound] }]
        : [
            insert(thread.start, CURSOR),
            { ...swap({ start: initial.start, end: last.end }, nested), moved: [initial, ...unwound] },
          ];
    return { plan: () => outcomeInFile('Unwind thread', code, swaps) };
  };
}

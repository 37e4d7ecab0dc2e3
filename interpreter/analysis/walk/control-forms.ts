/** Branches, `recur`, `try`, and the macros that only run their arguments. */
import { counted } from '../../base/wording';
import { replacing, wrapping } from '../findings';
import { containsForm, headName, pairsOf, type Form } from '../forms';
import { checkArity } from '../lint/arity';
import { hasEffect } from '../lint/dropped-values';
import { checkComparison } from '../lint/conditions';
import { commonShape, shapeOf, type Shape } from '../shapes';
import { checkBody } from './binding-forms';
import { after, type Call, type Context, type Position } from '../state/context';
import { isLiteral, walkQuoted } from './data';
import { walkClassName } from './interop';
import type { HandlerTable, Walker } from './walker';

/** For the branches of a form, which may or may not run. */
function branchPosition({ position }: Call): Position {
  return position === 'top' ? 'value' : position;
}

function checkCaseTests(walker: Walker, tests: readonly Form[], subject: Shape | undefined, context: Context): void {
  const seen = new Set<string>();
  for (const test of tests.flatMap((each) => (each.kind === 'list' ? each.items : [each]))) {
    walkQuoted(walker, test, context);
    if (test.kind === 'string' || test.kind === 'character')
      checkComparison(walker, context, [test], [{ type: test.kind }, subject]);
    if (test.kind === 'quote') {
      walker.report(context, test, 'quoted-case-test', {
        message: 'case does not evaluate its tests, so this one also matches the symbol quote.',
        fixes: [replacing({ start: test.start, end: test.start + 1 }, '', 'Remove the quote')],
      });
    }
    if (!isLiteral(test) && test.kind !== 'symbol') continue;
    if (seen.has(test.text))
      walker.report(context, test, 'duplicate-key', { message: `This case already has the test ${test.text}.` });
    seen.add(test.text);
  }
}

/** A list of constants, such as `(+ -)`, does not name the value that is being tested. */
function checkCallAsTest(walker: Walker, test: Form, subject: Form, context: Context): void {
  const head = headName(test);
  if (head === undefined || head === subject.text || walker.scope.resolve(head).kind !== 'var') return;
  if (!containsForm(test, (form) => walker.show(form) === walker.show(subject))) return;
  walker.report(context, test, 'unevaluated-case-test', {
    message: `case does not evaluate its tests, so ${walker.show(test)} is a list of constants to match.`,
    hint: 'To choose by conditions, use cond.',
  });
}

function walkCatch(walker: Walker, clause: Form, context: Context): void {
  const [, type, name, ...body] = clause.items;
  if (name?.kind !== 'symbol') {
    walker.report(context, clause, 'malformed-form', {
      message: 'catch needs a class and a name.',
      hint: 'Write (catch Exception e …).',
    });
    return walker.walkOpaque(clause.items.slice(1), context);
  }
  const shape = { type: undefined, className: walkClassName(walker, type, context) };
  walker.walkBody(body, walker.bind(name, context, { scope: after(name, clause), role: 'required', shape }), 'value');
}

export const CONTROL_FORMS: HandlerTable = {
  do: (walker, { args, context, position }) => walker.walkBody(args, context, position),

  comment(walker, { args, context }) {
    const { scope } = walker;
    walker.walkBody(args, { ...context, inComment: true }, 'top');
    if (walker.scope !== scope) walker.enterNamespace(scope.name, args[args.length - 1].end);
  },

  quote(walker, { args: [quoted], context }) {
    return quoted && walkQuoted(walker, quoted, context);
  },

  'if if-not'(walker, call) {
    const { form, head, args, context } = call;
    if (args.length < 2 || args.length > 3) {
      const extra = args.at(3);
      walker.report(context, extra ?? form, 'malformed-form', {
        message: `${head.text} takes a test and one or two branches, and has ${extra ? args.length - 1 : 'none'}.`,
        hint: extra && 'To do several things in one branch, wrap them in do.',
      });
    }
    if (args.length > 0) walker.walkTest(args[0], context);
    const branches = args.slice(1);
    // Beside a branch with an effect, the other may be a placeholder such as nil, and is not reported.
    const hasFiller = call.position === 'statement' && branches.length > 1 && !branches.every(isLiteral);
    const shapes = branches.map((branch) => walker.walk(branch, context, hasFiller ? 'value' : branchPosition(call)));
    return shapes.length === 2 ? commonShape(shapes) : undefined;
  },

  'when when-not while'(walker, call) {
    const { form, head, context } = call;
    const [test, ...body] = call.args;
    if (!test) return walker.malformed(call, form, { message: `${head.text} needs a test.` });
    const isLoop = head.text === 'while';
    const hint = containsForm(test, hasEffect)
      ? 'What looks like its body is inside the test: a closing bracket comes too late.'
      : undefined;
    if (!isLoop) checkBody(walker, call, body, hint);
    walker.walkTest(test, context);
    return void walker.walkBody(body, context, isLoop ? 'statement' : branchPosition(call));
  },

  cond(walker, call) {
    const { args, context } = call;
    const shapes: (Shape | undefined)[] = [];
    let catchAll: Form | undefined;
    for (const [test, result] of pairsOf(args)) {
      if (!result) {
        walker.report(context, test, 'malformed-form', {
          message: `cond takes pairs of a test and a result, and ${walker.show(test)} is left over.`,
          hint: 'For a default, put :else before it.',
          fixes: [wrapping(test, ':else ', '', 'Insert :else')],
        });
      } else if (catchAll) {
        walker.report(context, test, 'unreachable-code', {
          message: `This is never reached, since ${catchAll.text} above is always true.`,
        });
      }
      if (test.kind === 'keyword' || test.text === 'true') catchAll ??= test;
      else if (result && !isLiteral(test)) walker.walkTest(test, context);
      else walker.walk(test, context);
      shapes.push(result && walker.walk(result, context, call.position === 'tail' ? 'tail' : 'value'));
    }
    return catchAll ? commonShape(shapes) : undefined;
  },

  condp(walker, call) {
    const { args, context, position } = call;
    if (args.length < 2)
      return walker.malformed(call, call.form, { message: 'condp needs a predicate and a value to test.' });
    for (const [at, arg] of args.entries())
      walker.walk(arg, context, at >= 2 && position === 'tail' ? 'tail' : 'value');
    return walker.forgetShape(args[1], context);
  },

  case(walker, call) {
    const { context } = call;
    const [subject, ...clauses] = call.args;
    if (!subject) return walker.malformed(call, call.form, { message: 'case needs a value to test.' });
    const pairs = pairsOf(clauses);
    const tests = pairs.flatMap(([test, result]) => (result ? [test] : []));
    for (const test of tests) checkCallAsTest(walker, test, subject, context);
    checkCaseTests(walker, tests, walker.walk(subject, context), context);
    walker.forgetShape(subject, context);
    return commonShape(
      pairs.map(([test, result]) => walker.walk(result ?? test, context, call.position === 'tail' ? 'tail' : 'value')),
    );
  },

  'and or'(walker, { head, args, context, position }) {
    for (const [at, arg] of args.entries()) {
      const isLast = at === args.length - 1;
      if (!isLast && arg.kind === 'list' && headName(arg) !== 'or') walker.walkTest(arg, context);
      else walker.walk(arg, context, isLast && position === 'tail' ? 'tail' : 'value');
      if (!isLast && head.text === 'or' && isLiteral(arg) && arg.kind !== 'nil' && arg.kind !== 'boolean') {
        walker.report(context, args[at + 1], 'unreachable-code', {
          message: `This is never reached, since or gives the first true value, and ${walker.show(arg)} is true.`,
        });
      }
      walker.forgetShape(arg, context);
    }
  },

  recur(walker, { form, head, args, context, position }) {
    const { recurCount } = context;
    walker.walkAll(args, context);
    if (recurCount === undefined || position !== 'tail') {
      walker.report(context, head, 'unexpected-recur', {
        message:
          recurCount === undefined
            ? 'recur must be inside a loop or a function.'
            : 'recur must be the last thing that its loop or function does.',
        hint:
          recurCount === undefined
            ? undefined
            : 'Pass the result so far as an argument, or call the function by its name.',
      });
    } else if (recurCount !== 'unknown' && args.length !== recurCount) {
      walker.report({ ...context, isGuarded: false }, form, 'invalid-arity', {
        message: `recur has ${counted(args.length, 'argument')}, and its loop or function takes ${recurCount}.`,
      });
    }
  },

  try(walker, { args, context }) {
    const firstClause = args.findIndex((arg) => headName(arg) === 'catch' || headName(arg) === 'finally');
    const clauses = firstClause < 0 ? [] : args.slice(firstClause);
    const isGuarded = context.isGuarded || clauses.some((clause) => headName(clause) === 'catch');
    // A form may be there to see whether it throws, so no value counts as dropped.
    for (const form of args.slice(0, args.length - clauses.length))
      walker.walk(
        form,
        { ...context, isGuarded },
        isGuarded || form === args[firstClause < 0 ? args.length - 1 : firstClause - 1] ? 'value' : 'statement',
      );
    for (const clause of clauses) {
      if (headName(clause) === 'catch') walkCatch(walker, clause, context);
      else if (headName(clause) === 'finally') walker.walkAll(clause.items.slice(1), context);
      else {
        walker.report(context, clause, 'malformed-form', {
          message: 'Only catch and finally can follow a catch in try.',
        });
        walker.walkOpaque([clause], context);
      }
    }
  },

  'catch finally': (walker, call) =>
    walker.malformed(call, call.head, { message: `${call.head.text} must be directly inside a try.` }),

  throw(walker, call) {
    const { form, args, context } = call;
    if (args.length !== 1) return walker.malformed(call, form, { message: 'throw takes one exception.' });
    const type = walker.walk(args[0], context)?.type;
    if (type === undefined || type === 'nil') return undefined;
    return walker.report(context, args[0], 'type-mismatch', {
      message: `Only an exception can be thrown, and ${walker.show(args[0])} is not one.`,
      hint: 'Make one with (ex-info "message" {}).',
      fixes: type === 'string' ? [wrapping(args[0], '(ex-info ', ' {})', 'Wrap in ex-info')] : [],
    });
  },

  'set!'(walker, { args, context }) {
    walker.walkAll(args, context);
    if (args[0]) walker.forgetShape(args[0], context);
  },

  'lazy-seq lazy-cat'(walker, { args, context }) {
    // `lazy-seq` wraps its body in a function, which a `recur` would go back to.
    for (const arg of args) walker.walk(arg, { ...context, recurCount: 0 }, 'tail');
    return shapeOf('lazy');
  },

  assert(walker, call) {
    if (call.facts?.arities) checkArity(walker, call, call.facts.arities);
    walker.walkAll(call.args, call.context);
  },

  // Each wraps its body in a function, which a `recur` goes back to.
  'delay future dosync with-bindings'(walker, { args, context }) {
    for (const arg of args) walker.walk(arg, { ...context, recurCount: 0 }, arg === args.at(-1) ? 'tail' : 'value');
  },

  'locking time io! with-out-str with-in-str with-loading-context pvalues vswap! monitor-enter monitor-exit'(
    walker,
    { args, context },
  ) {
    walker.walkAll(args, context);
  },

  // `:rounding HALF_UP` names a constant that no namespace has.
  'with-precision': (walker, { args, context }) =>
    void walker.walkAll(
      args.filter((_, at) => args[at - 1]?.text !== ':rounding'),
      context,
    ),

  sync: (walker, { args, context }) => void walker.walkAll(args.slice(1), context),
};

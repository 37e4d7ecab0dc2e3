/** Derives the copy of a function that the compiler has emitted, when a task first calls it. */
import type { AnyNode } from 'acorn';
import { canBeCopied, deriveCopy } from './derive-copy';
import type { Passed } from './entry-check';
import type { Callable } from './frames';
import type { Surroundings } from './locals';
import { Printer } from './printer';
import { Scopes } from './scopes';
import { isFunction, nodesIn } from './syntax-tree';

export interface EmittedFunction {
  /** A function whose first statement is its entry check. */
  readonly text: string;
  /** The variables that the check passes. The code of each is its name. */
  readonly passed: readonly Passed[];
  /** The value of one of the script's constants. */
  constant(name: string): unknown;
  /** The mark for an offset in `text`. */
  markAt(offset: number): string;
}

export interface DerivedCopy {
  /** Statements that return the copy. */
  readonly code: string;
  /** The names that they use and do not declare. */
  readonly names: ReadonlySet<string>;
}

const COPY = '$$copy';

/** A function that has neither a copy nor an entry check runs as plain code whoever calls it. */
function isAlwaysPlain(value: unknown): boolean {
  if (typeof value !== 'function' || (value as Callable).pausableCopy) return false;
  return !Function.prototype.toString.call(value).includes('$$handshake');
}

export function deriveEmitted(emitted: EmittedFunction): DerivedCopy {
  const declared = new Set(emitted.passed.map(({ code }) => code).filter((name) => name !== 'arguments'));
  const opening = `(${[...declared].join(',')})=>`;
  const scopes = new Scopes(opening + emitted.text);
  const [, fn] = nodesIn(scopes.program, isFunction, (node) => isFunction(node) && node.start > 0);
  if (fn.body.type !== 'BlockStatement' || !canBeCopied(fn)) throw new Error('An emitted function cannot be copied.');
  const passed = emitted.passed.flatMap(({ code, isBoxed }) => {
    const variable = scopes.lookUp(code, fn);
    if (variable && isBoxed) scopes.box(variable);
    return variable ?? [];
  });

  const isBuiltIn = (node: AnyNode): boolean => (scopes.undeclared.get(node) ?? '') in globalThis;
  const surroundings: Surroundings = {
    scopes,
    keepsTailFrames: true,
    markAt: (offset) => emitted.markAt(offset - opening.length),
    isPausing({ callee }) {
      if (callee.type === 'MemberExpression') return !isBuiltIn(callee.object);
      const name = scopes.undeclared.get(callee);
      return name === undefined || !(isBuiltIn(callee) || isAlwaysPlain(emitted.constant(name)));
    },
    knownCopy: () => undefined,
    nameOfShared: () => undefined,
    superOf: () => 'super',
    printClosure: (closure, naming) =>
      new Printer(surroundings, (node) => {
        const variable = node === closure.id ? undefined : scopes.variableOf(node);
        return variable && naming(variable);
      }).print(closure),
  };
  const declarations = deriveCopy({ name: COPY, fn, passed, body: fn.body.body.slice(1) }, surroundings);
  return { code: `${declarations}\nreturn ${COPY}`, names: new Set(scopes.undeclared.values()) };
}

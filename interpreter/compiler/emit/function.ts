/** Emits a `fn*` as a JavaScript function that picks its arity by the number of arguments. */
import {
  aritiesComment,
  arraySeq,
  type Fn,
  forgetFunctionClass,
  OneShotSeq,
  RestArity,
  wrongArity,
} from '../../values';
import type { MovedLocals } from '../clearing/run-once';
import { isExactly } from '../inline/fast-paths';
import { keepingNumericMethods } from '../kernels';
import { freeLocals, variableOf } from '../node-contents';
import type { Local, Method, Node, NodeOf } from '../nodes';
import type { Script } from './script';
import { withSignatures } from '../analyze/primitive-signatures';

/** The statements run on the slow path of the first safepoint, which every call takes while the method is watched. */
export interface DebugHookCode {
  readonly method: Method;
  readonly statements: string;
}

/** An entry describes how a function's body is entered. */
export interface Entry {
  /** These are the parameters, and `inits` has the code for the value of each. */
  readonly locals?: readonly Local[];
  readonly inits?: readonly string[];
  /** This is true if `recur` comes back to the parameters. */
  readonly recurs?: boolean;
  readonly debugHook?: DebugHookCode;
  readonly moved?: MovedLocals;
}

/** `body` takes the rest as one seq after the required arguments, and `entryTo` makes the function that calls it. */
function withVariadic(entryTo: (body: Fn) => Fn, required: number, body: Fn): Fn {
  const f = entryTo(body);
  f.variadic = new RestArity(body, required, required + 1);
  return f;
}

function withWalks(f: Fn, walks: Fn['walks']): Fn {
  f.walks = walks;
  return f;
}

/** A regex with a Unicode property is slow to compile, so plain names do without it. */
const identifierOf = (name: string): string =>
  name.replaceAll('.', '_DOT_').replace(/[^\w$]+/g, (others) => others.replace(/\P{ID_Continue}/gu, '_'));

const countOf = ({ self, parameters }: Method): number => parameters.length + (self ? 1 : 0);

/** Tells for each parameter whether it accepts a `OneShotSeq`. The methods of a type are never called with one. */
const walkedParameters = ({ self, parameters }: Method): boolean[] =>
  parameters.map(({ isWalked }) => isWalked && !self);

/** Wraps a function's code so that callers can tell which arguments it walks. The arrays are by argument count. */
function declaringWalks(code: string, fixed: boolean[][], leading: boolean[], { refer }: Script): string {
  if (!fixed.flat().includes(true) && !leading.includes(true)) return code;
  return `${refer(withWalks)}(${code},${refer((given: number, at: number) => (fixed[given] ?? leading)[at] === true)})`;
}

/** Lists the variables of enclosing functions that the function's code names. */
function capturedVariables(node: NodeOf<'fn'>, { debugHooks }: Script, moved: MovedLocals | undefined): string[] {
  const locals = freeLocals(node).filter((local) => !moved?.locals.includes(local));
  const own = [...(node.self?.isUsed ? [node.self.code] : []), ...(moved ? [moved.record] : [])];
  return [...new Set([...locals.map(variableOf), ...own, ...(debugHooks?.variablesAround(node) ?? [])])];
}

export function emitFunction(
  node: NodeOf<'fn'>,
  script: Script,
  emitBody: (body: Node, entry: Entry) => string,
  moved: MovedLocals | undefined,
): string {
  const { refer } = script;
  const bodyOf = (method: Method, names: string[]): string => {
    const { self, parameters, body, recurs } = method;
    const inits = walkedParameters(method).map((isWalked, at) => {
      const name = names[self ? at + 1 : at];
      return isWalked ? `${isExactly(name, refer(OneShotSeq))}?${name}.take():${name}` : name;
    });
    const debugHook = script.debugHooks && { method, statements: script.debugHooks.write(script, node, method) };
    return (
      (self ? `const ${self.code}=${names[0]};` : '') +
      emitBody(body, { locals: parameters, inits, recurs, debugHook, moved })
    );
  };

  const variadic = node.methods.find(({ isVariadic }) => isVariadic);
  const fixed = node.methods.filter((method) => method !== variadic);
  const required = variadic ? variadic.parameters.length - 1 : 0;
  const slots = Array.from({ length: Math.max(required, ...fixed.map(countOf)) }, (_, at) => `a${at}`);
  const choices = fixed.map((method) => `if(arguments.length===${countOf(method)}){${bodyOf(method, slots)}}`);
  const arities = aritiesComment(fixed.map(countOf)) + choices.join('');
  // `functionLabel` reads the function's Clojure name from this one.
  const identifier = identifierOf(node.name);
  const refusal = `throw ${script.unmark()}${refer(wrongArity)}(${identifier},arguments.length)`;
  // A stack overflow is reported at the start of a function, which belongs to no call.
  const parameters = [...slots, ...(variadic ? ['...more'] : [])].join(',');
  const head = `${script.unmark()}function ${identifier}(${parameters})`;
  forgetFunctionClass(identifier);
  const captured = capturedVariables(node, script, moved);

  const emitVariadic = (method: Method): string => {
    const [body, leading] = [script.temporary(), slots.slice(0, required)];
    const pass = `${script.unmark()}${body}(${[...leading, `${refer(arraySeq)}(more)`].join(',')})`;
    const choice = `${arities}if(arguments.length>=${required})return ${pass};${refusal}`;
    const entry = script.function(head, choice, [...captured, body]);
    const names = [...leading, 'rest'];
    const restArity = script.function(`function ${identifier}(${names.join(',')})`, bodyOf(method, names), captured);
    const declared = declaringWalks(restArity, [], walkedParameters(method), script);
    return `${refer(withVariadic)}((${body})=>${entry},${required},${declared})`;
  };

  const walkedByCount: boolean[][] = [];
  for (const method of fixed) walkedByCount[countOf(method)] = walkedParameters(method);
  const plain = variadic ? emitVariadic(variadic) : script.function(head, arities + refusal, captured);
  const typed = node.signatures?.length ? `${refer(withSignatures)}(${plain},${refer(node.signatures)})` : plain;
  const code = declaringWalks(typed, walkedByCount, variadic ? walkedParameters(variadic).slice(0, -1) : [], script);
  return node.home ? keepingNumericMethods(node, code, script) : code;
}

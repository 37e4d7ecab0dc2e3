/** A `fn*` as a JavaScript function that picks its arity by the number of arguments. */
import { arraySeq, type Fn, RestArity, wrongArity } from '../../values';
import { walkedParameters } from './handover';
import type { Local, Method, Node, NodeOf } from '../nodes';
import type { Script } from './script';
import { capturedLocals, variableOf } from '../node-contents';

/** How a body is entered. */
export interface Entry {
  /** The parameters, and the code for the value of each. */
  readonly locals?: readonly Local[];
  readonly inits?: readonly string[];
  /** Whether `recur` comes back to them. */
  readonly recurs?: boolean;
  readonly debugHook?: string;
  /** The parameters that may hold a `Handover`. */
  readonly handedOver?: readonly Local[];
  /** Whether its code may name variables that no node shows, such as the fields of a type. A kernel would miss them. */
  readonly hasHiddenVariables?: boolean;
}

export interface FunctionEmitter {
  readonly script: Script;
  /** The statements that return the node's value. */
  functionBody(node: Node, entry?: Entry): string;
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

/** Lists the variables of enclosing functions that the function's code names. */
function capturedVariables(node: NodeOf<'fn'>, { debugHooks }: Script): string[] {
  const locals = node.methods.flatMap((method) => capturedLocals(node, method));
  // A method of a type reads its fields from its own object.
  const outer = locals.map(variableOf).filter((name) => !node.methods.some(({ self }) => self?.code === name));
  return [...new Set([...outer, ...(debugHooks?.variablesAround(node) ?? [])])];
}

function emitUnmarked(node: NodeOf<'fn'>, emitter: FunctionEmitter, walked: Map<Method, Local[]>): string {
  const { name, methods } = node;
  const { script } = emitter;
  const { refer } = script;
  // The name is how the function knows what it is called; see `functionLabel`.
  const identifier = identifierOf(name);
  const variadic = methods.find(({ isVariadic }) => isVariadic);
  const bodyOf = (method: Method, inits: string[]): string => {
    const { self, parameters, body, recurs } = method;
    const debugHook = script.debugHooks?.write(script, node, method);
    return (
      (self ? `const ${self.code}=${inits[0]};` : '') +
      emitter.functionBody(body, {
        locals: parameters,
        inits: inits.slice(self ? 1 : 0),
        recurs,
        debugHook,
        handedOver: walked.get(method),
        hasHiddenVariables: self !== null,
      })
    );
  };

  const fixed = methods.filter((method) => method !== variadic);
  const required = variadic ? variadic.parameters.length - 1 : 0;
  const slots = Array.from({ length: Math.max(required, ...fixed.map(countOf)) }, (_, at) => `a${at}`);

  const arities = fixed.map((method) => `if(arguments.length===${countOf(method)}){${bodyOf(method, slots)}}`).join('');
  const refusal = (callee: string): string =>
    `throw ${script.unmark()}${refer(wrongArity)}(${callee},arguments.length)`;
  // A stack overflow is reported at the start of a function, which belongs to no call.
  const head = `${script.unmark()}function ${identifier}(${[...slots, ...(variadic ? ['...more'] : [])].join(',')})`;
  const captured = capturedVariables(node, script);
  if (!variadic) return script.function(head, arities + refusal(identifier), captured);
  const [body, leading] = [script.temporary(), slots.slice(0, required)];
  const pass = `${script.unmark()}${body}(${[...leading, `${refer(arraySeq)}(more)`].join(',')})`;
  const choice = `${arities}if(arguments.length>=${required})return ${pass};${refusal(identifier)}`;
  const entry = script.function(head, choice, [...captured, body]);
  const inits = [...leading, 'rest'];
  const restArity = script.function(`function(${inits.join(',')})`, bodyOf(variadic, inits), captured);
  return `${refer(withVariadic)}((${body})=>${entry},${required},${restArity})`;
}

export function emitFunction(node: NodeOf<'fn'>, emitter: FunctionEmitter): string {
  // Only a call through a var hands a seq over, so a closure is spared the mark.
  const methods = node.home ? node.methods : [];
  const walked = new Map(methods.map((method) => [method, walkedParameters(method)]));
  const walks: number[] = [];
  for (const [{ parameters }, locals] of walked)
    if (locals.length > 0)
      walks[parameters.length] = locals.reduce((bits, local) => bits | (1 << parameters.indexOf(local)), 0);
  const code = emitUnmarked(node, emitter, walked);
  const { refer } = emitter.script;
  return walks.length === 0 ? code : `${refer(withWalks)}(${code},${refer(walks)})`;
}

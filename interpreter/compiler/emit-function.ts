/** A `fn*` as a JavaScript function that picks its arity by the number of arguments. */
import { arraySeq, type Fn, type ISeq, runToEnd, type Steps, type Value, type Variadic, wrongArity } from '../values';
import type { Local, Method, Node, NodeOf } from './nodes';
import type { Script } from './script';

export interface FunctionEmitter {
  readonly script: Script;
  functionBody(
    node: Node,
    isGenerator: boolean,
    locals: readonly Local[],
    inits: readonly string[],
    recurs: boolean,
    detour?: string,
  ): string;
}

function restOf(args: IArguments, from: number): ISeq | null {
  const rest: Value[] = [];
  for (let at = from; at < args.length; at++) rest.push(args[at]);
  return arraySeq(rest);
}

function withVariadic(f: Fn, required: number, from: number, call: Variadic['call']): Fn {
  f.variadic = { required, from, call };
  return f;
}

function withSteps(f: Fn, steps: (...args: Value[]) => Steps): Fn {
  f.steps = steps;
  return f;
}

const countOf = ({ self, parameters }: Method): number => parameters.length + (self ? 1 : 0);

export function emitFunction(node: NodeOf<'fn'>, emitter: FunctionEmitter): string {
  const { name, methods, waits, site } = node;
  const { script } = emitter;
  const { refer } = script;
  // The name is how the function knows what it is called; see `functionLabel`.
  const identifier = name.replaceAll('.', '_DOT_').replace(/[^\p{ID_Continue}$]/gu, '_');
  const variadic = methods.find(({ isVariadic }) => isVariadic);
  const isGenerator = waits && !variadic;
  const bodyOf = (method: Method, inits: string[]): string => {
    const { self, parameters, body, recurs } = method;
    const detour = script.detourOf?.(script, node, method, isGenerator);
    return (
      (self ? `const ${self.code}=${inits[0]};` : '') +
      emitter.functionBody(body, isGenerator, parameters, inits.slice(self ? 1 : 0), recurs, detour)
    );
  };

  const fixed = methods.filter((method) => method !== variadic);
  const required = variadic ? variadic.parameters.length - 1 : 0;
  const slots = Array.from({ length: Math.max(required, ...fixed.map(countOf)) }, (_, at) => `a${at}`);
  const arities = fixed.map((method) => `if(arguments.length===${countOf(method)}){${bodyOf(method, slots)}}`).join('');
  const refusal = (callee: string): string =>
    `throw ${script.unmark()}${refer(wrongArity)}(${callee},arguments.length)`;
  // A stack overflow is reported at the start of a function, which belongs to no call.
  const header = `${script.unmark()}function ${identifier}(${slots.join(',')})`;

  if (isGenerator) {
    const known = fixed.map((method) => `arguments.length===${countOf(method)}`).join('||');
    const entry = `${header}{if(${known})return ${script.unmark()}${refer(runToEnd)}(${identifier}.steps(...arguments));${refusal(identifier)}}`;
    const steps = `function*(${slots.join(',')}){${arities}return this(...arguments)}`;
    return `${script.mark(site)}${refer(withSteps)}(${entry},${steps})`;
  }
  if (!variadic) return `${header}{${arities}${refusal(identifier)}}`;
  const pass = `${script.unmark()}${identifier}.variadic.call([${slots.slice(0, required).join(',')}],${refer(restOf)}(arguments,${required}))`;
  const entry = `${header}{${arities}if(arguments.length>=${required})return ${pass};${refusal(identifier)}}`;
  const inits = [...slots.slice(0, required).map((_, at) => `leading[${at}]`), 'rest'];
  return `${refer(withVariadic)}(${entry},${required},${required + 1},function(leading,rest){${bodyOf(variadic, inits)}})`;
}

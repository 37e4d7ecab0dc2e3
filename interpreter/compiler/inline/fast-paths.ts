/** Code for the common case of an operation, written out in place so that it has type feedback of its own. */
import { coreVar, Double } from '../../values';
import { type Helper, type Node, type Site, type Template } from '../nodes';
import { asPrimitive, NO_SITE, operation } from '../analyze/scope';

/** Passes an unboxed number on as it is, to a template that knows its representation. */
export function unboxed(node: Node, name: 'long' | 'identity' = 'long'): Node {
  return asPrimitive(
    name,
    operation(NO_SITE, ([code]) => code, [node], 'value', node.held),
  );
}

export function asDouble(node: Node, site: Site): Node {
  return asPrimitive(
    'double',
    operation(site, ([code]) => code, [node], 'double', 'double'),
  );
}

/** A loop takes an int as a long, which needs no box and no conversion. */
export function intAsLong(node: Node): Node {
  return node.held === 'int' ? unboxed(node) : node;
}

/** Prepares an operand of arithmetic, which takes every narrow integer for a long. */
export function widened(node: Node): Node {
  if (node.held === 'byte') return unboxed(node);
  return node.kind === 'operation' && node.widening ? { ...node, template: node.widening } : intAsLong(node);
}

/** Gives a template its operands as names, so that it may use each many times. */
export function withNames(template: Template): Template {
  return (operands, refer, scratch) => {
    const names = operands.map((code) => (/^\w+$/.test(code) ? code : scratch()));
    const saving = names.map((name, at) => (name === operands[at] ? '' : `${name}=${operands[at]},`)).join('');
    return `(${saving}${template(names, refer, scratch)})`;
  };
}

export const isNumeral = (code: string): boolean => /^\d+$/.test(code);

/** Unlike `instanceof`, this is one check once V8 has seen the class, and it lets V8 drop a box. */
export const isExactly = (name: string, type: string): string => `${name}!==null&&(${name}).constructor===${type}`;

export const isObject = (name: string): string => `typeof ${name}==='object'&&${name}!==null`;

export const isWord = (name: string): string => `(${name}|0)===${name}`;

export const isUnsignedWord = (name: string): string => `${name}>>>0===${name}`;

/** A fast path gives the code for two safe longs, and any further condition under which that code is right. */
export type FastPath = (x: string, y: string, scratch: () => string) => [result: string, condition?: string];

/** This writes the code for operands that are not safe longs, or for which the fast path does not hold. */
export type Otherwise = (x: string, y: string, refer: Parameters<Template>[1]) => string;

export function viaHelper(helper: Helper, extra = ''): Otherwise {
  return (x, y, refer) => `${refer(helper)}(${x},${y}${extra})`;
}

/** Reads doubles in place, so that V8 makes no box for a result that only feeds the next operation. */
export function viaDoubles(operator: string, otherwise: Otherwise, mayBeCounter = !'*/'.includes(operator)): Otherwise {
  return (x, y, refer) => {
    const names = [...new Set([x, y])].filter((name) => !isNumeral(name));
    // An operand beside an integer literal is most often a counter, so a path for doubles would only lengthen the code.
    if (names.length === 0 || (mayBeCounter && (isNumeral(x) || isNumeral(y)))) return otherwise(x, y, refer);
    const [a, b] = [x, y].map((name) => (isNumeral(name) ? name : `${name}.value`));
    const tests = names.map((name) => isExactly(name, refer(Double)));
    if (operator === '/') tests.push(`${b}!==0`);
    const result = '+-*/'.includes(operator) ? `new ${refer(Double)}(${a}${operator}${b})` : `${a}${operator}${b}`;
    return `${tests.join('&&')}?${result}:${otherwise(x, y, refer)}`;
  };
}

export function onLongs(fastPath: FastPath, otherwise: Otherwise): Template {
  return withNames(([x, y], refer, scratch) => {
    const [result, ...conditions] = fastPath(x, y, scratch);
    const tests = [...new Set([x, y])].filter((name) => !isNumeral(name)).map((name) => `typeof ${name}==='number'`);
    return `${[...tests, ...conditions].join('&&') || 'true'}?${result}:${otherwise(x, y, refer)}`;
  });
}

/** Only an object has an entry for a keyword. The method's name goes through `refer`, which marks the call's site. */
export const atKeyword: Template = withNames(
  ([target, key], refer) => `${isObject(target)}?(${target})[${refer('$atKeyword')}](${key}):null`,
);

/** Finds one arity of a core function as it was built in, for the cases that a fast path leaves. */
export function builtIn(name: string, arity: number): Helper {
  const { builtIn: declared, fn } = coreVar(name);
  return declared?.arities[arity] ?? fn;
}

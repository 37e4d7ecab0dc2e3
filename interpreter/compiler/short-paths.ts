/** Code for the common case of an operation, written out in place so that it has type feedback of its own. */
import { coreVar } from '../values';
import type { Helper, Node, Template } from './nodes';
import { NO_SITE, operation } from './scope';

/** An int or a double as a bare number, for a template that knows which it is. */
export function unboxed(node: Node): Node {
  return operation(NO_SITE, ([code]) => code, [node], 'value', node.held);
}

/** An int is a long as it stands, so arithmetic needs no box for it. */
export function widened(node: Node): Node {
  return node.held === 'int' ? unboxed(node) : node;
}

/** A template that may use each operand many times, since it gets them as names. */
export function withNames(template: Template): Template {
  return (operands, refer, scratch) => {
    const names = operands.map((code) => (/^\w+$/.test(code) ? code : scratch()));
    const saving = names.map((name, at) => (name === operands[at] ? '' : `${name}=${operands[at]},`)).join('');
    return `(${saving}${template(names, refer, scratch)})`;
  };
}

/** The code for two safe longs, and any further condition under which it is right. */
export type ShortPath = (x: string, y: string, scratch: () => string) => [result: string, condition?: string];

export function onLongs(shortPath: ShortPath, helper: Helper, extra = ''): Template {
  return withNames((names, refer, scratch) => {
    const [result, condition = 'true'] = shortPath(names[0], names[1], scratch);
    const tests = names.filter((name) => !/^\d+$/.test(name)).map((name) => `typeof ${name}==='number'&&`);
    return `${tests.join('')}${condition}?${result}:${refer(helper)}(${names.join(',')}${extra})`;
  });
}

/** One arity of a core function as it was built in, for the cases that a short path leaves. */
export function builtIn(name: string, arity: number): Helper {
  const { builtIn: declared, fn } = coreVar(name);
  return declared?.arities[arity] ?? fn;
}

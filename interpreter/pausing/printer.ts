/** Prints code as it stands, but for the parts that a caller replaces. */
import type { AnyNode, AssignmentProperty, CallExpression, Property } from 'acorn';
import type { Scopes } from './scopes';
import { childrenOf, isFunction } from './syntax-tree';

/** The text for a node, or undefined to print it from its parts. */
export type Replacer = (node: AnyNode) => string | undefined;

/** The text that copies are derived from, and what is known of it. */
export interface Source {
  readonly scopes: Scopes;
  /** Text that says, to whoever compiles the result, which place in the source the code after it stands for. */
  markAt(offset: number): string;
}

/** V8 places a call at the last name of its callee or else at its bracket, and no mark lies between those. */
export function markOfCall({ callee }: CallExpression, source: Source): string {
  return source.markAt(source.scopes.text.indexOf('(', callee.end));
}

export class Printer {
  constructor(
    private readonly source: Source,
    private readonly replace: Replacer,
  ) {}

  readonly print = (node: AnyNode): string => this.replace(node) ?? this.parts(node);

  /** The node's own text, with each of its children printed by `print`. */
  parts(node: AnyNode, print = this.print): string {
    const { source } = this;
    if (node.type === 'Property' && (node.shorthand || node.method)) return this.property(node, print);
    if (node.type !== 'CallExpression') {
      const mark = node.type === 'NewExpression' || isFunction(node) ? source.markAt(node.start) : '';
      return mark + this.between(node.start, node.end, childrenOf(node), print);
    }
    const [{ callee }, mark] = [node, markOfCall(node, source)];
    const printCallee = (): string =>
      callee.type === 'MemberExpression'
        ? this.parts(callee, (part) => (part === callee.property ? mark : '') + print(part))
        : mark + print(callee);
    return this.between(node.start, node.end, childrenOf(node), (part) =>
      part === callee ? printCallee() + mark : print(part),
    );
  }

  /** A shorthand property or a method is written out in full, since its value may be replaced. */
  private property(node: Property | AssignmentProperty, print: (node: AnyNode) => string): string {
    const value = node.method ? this.replace(node.value) : print(node.value);
    if (value === undefined) return this.between(node.start, node.end, childrenOf(node), print);
    const { key } = node;
    return `${node.computed ? `[${print(key)}]` : this.source.scopes.text.slice(key.start, key.end)}:${value}`;
  }

  /** The text from `start` to `end`, in which the nodes lie in order. */
  between(start: number, end: number, nodes: readonly AnyNode[], print = this.print): string {
    const { text } = this.source.scopes;
    let [code, at] = ['', start];
    for (const node of nodes) {
      code += text.slice(at, node.start) + print(node);
      at = node.end;
    }
    return code + text.slice(at, end);
  }
}

/** Prints plain code with what it needs to reach its copies. Every line keeps its number, so that source maps still fit. */
import type { AnyNode, ClassBody } from 'acorn';
import { ALL_ARGUMENTS, entryCheck, namingArrow, SELF } from '../../interpreter/pausing/entry-check';
import type { Naming, Surroundings } from '../../interpreter/pausing/locals';
import { Printer } from '../../interpreter/pausing/printer';
import { isDeclaredIn, type Scopes, type Variable } from '../../interpreter/pausing/scopes';
import { type FunctionNode, isFunction, usesThis } from '../../interpreter/pausing/syntax-tree';
import type { Plan } from './plan';

/** What the entry check of a closure gives its copy. */
export function passedBy(fn: FunctionNode, scopes: Scopes): Variable[] {
  const parameters = scopes.declaredBy(fn).filter(({ defs }) => defs[0]?.type === 'Parameter');
  const own = scopes.argumentsOf(fn);
  return [...scopes.capturedBy(fn), ...parameters, ...(own ? [own] : [])];
}

const lineBreaksIn = (text: string): number => text.split('\n').length - 1;

export class PlainCode {
  readonly printer: Printer;

  /** Code that is moved out of its place, to make a copy's closure, has `naming` and `superOf`. */
  constructor(
    private readonly plan: Plan,
    private readonly moved?: { readonly naming: Naming; readonly superOf: Surroundings['superOf'] },
  ) {
    this.printer = new Printer({ scopes: plan.scopes, markAt: () => '' }, (node) => this.replacement(node));
  }

  private replacement(node: AnyNode): string | undefined {
    const { plan, moved, printer } = this;
    if (isFunction(node)) {
      const { index = 0, route } = plan.copied.get(node) ?? {};
      if (route?.kind === 'expression') return `($$functions[${index}]=${this.function(node)})`;
      return route?.kind === 'closure' ? this.function(node) : undefined;
    }
    if (node.type === 'ClassBody') return this.classBody(node);
    if (!moved) return undefined;
    if (
      node.type === 'CallExpression' &&
      node.callee.type === 'MemberExpression' &&
      plan.supers.has(node.callee.object)
    )
      return `${printer.print(node.callee)}.call(${['this', ...node.arguments.map(printer.print)].join(',')})`;
    if (node.type === 'Super' && plan.supers.has(node)) return moved.superOf(node);
    const variable = plan.scopes.variableOf(node);
    return variable && moved.naming(variable);
  }

  /** Methods are noted as the class is made, since another file may replace one later. */
  private classBody(body: ClassBody): string {
    const notes = body.body.map((member) => {
      const copied = member.type === 'MethodDefinition' ? this.plan.copied.get(member.value) : undefined;
      if (copied?.route.kind !== 'method') return '';
      const { key, static: isStatic } = copied.route.definition;
      return `$$functions[${copied.index}]=this${isStatic ? '' : '.prototype'}.${this.printer.print(key)};`;
    });
    const text = this.printer.parts(body);
    return notes.some(Boolean) ? `{static{${notes.join('')}}${text.slice(1)}` : text;
  }

  /** The function in a form that stands alone, which a method's does not. A closure that has a copy gains its check. */
  function(fn: FunctionNode): string {
    const { plan, printer } = this;
    const { scopes } = plan;
    const { index = 0, route } = plan.copied.get(fn) ?? {};
    const hasCheck = route?.kind === 'closure';
    const passed = hasCheck ? passedBy(fn, scopes) : [];
    const needsItsPlace = usesThis(fn) || passed.some(({ name }) => name === 'arguments');
    const isArrow = fn.type === 'ArrowFunctionExpression' && (!hasCheck || needsItsPlace);
    const name = fn.id?.name ?? (hasCheck ? SELF : '');
    const given = passed.map((variable) => {
      const code = this.moved?.naming(variable) ?? variable.name;
      return {
        code: variable === scopes.argumentsOf(fn) ? ALL_ARGUMENTS : code,
        isBoxed: scopes.isBoxed(variable) && !isDeclaredIn(variable, fn),
      };
    });
    const check = hasCheck ? entryCheck(name, index, usesThis(fn), given) : '';
    const padding = (from: number, to: number, written = ''): string =>
      '\n'.repeat(Math.max(0, lineBreaksIn(scopes.text.slice(from, to)) - lineBreaksIn(written)));

    const parameters = fn.params.map(printer.print).join(',');
    const list = `(${parameters}${padding(fn.start, fn.body.start, parameters)})`;
    const head = isArrow ? `${list}=>` : `function${fn.generator ? '*' : ''} ${name}${list}`;
    const text = printer.print(fn.body);
    const body = fn.body.type === 'BlockStatement' ? text.slice(1) : `return(${text})${padding(fn.body.end, fn.end)}}`;
    const whole = `${fn.async ? 'async ' : ''}${head}{${check}${body}`;
    return isArrow && hasCheck ? namingArrow(whole) : whole;
  }
}

/** Derives the pausable copies of one ES module, which is a source file in tests and a chunk in the build. */
import type { AnyNode, Identifier } from 'acorn';
import { deriveCopy } from '../../interpreter/pausing/derive-copy';
import { passing } from '../../interpreter/pausing/entry-check';
import { COPY_SUPPORT } from '../../interpreter/pausing/frames';
import type { Surroundings } from '../../interpreter/pausing/locals';
import { isTopLevel, Scopes, type Variable } from '../../interpreter/pausing/scopes';
import { nodesIn } from '../../interpreter/pausing/syntax-tree';
import { passedBy, PlainCode } from './plain-code';
import { type Copied, Plan } from './plan';

export interface UnitOptions {
  /** Whether the top-level statement at this offset may have copies. */
  readonly isIncluded: (offset: number) => boolean;
  /** The code for the exports of `interpreter/pausing/frames.ts`. */
  readonly frames: string;
  /** The code that gives the function whose text it is passed. It runs when a copy is first needed. */
  readonly loading: (copies: string) => string;
}

const isIdentifier = (node: AnyNode): node is Identifier => node.type === 'Identifier';

/** The name shows in stack traces and profiles. */
/** A copy's name ends in that of its function or method, so that stack traces and profiles can tell it. */
function nameOfCopy({ fn, index, route }: Copied): string {
  const id = route.kind === 'method' ? route.definition.key : fn.id;
  return `$$copy${index}${id?.type === 'Identifier' ? `$${id.name}` : ''}`;
}

/** `shared` gains the top-level variables that copies name. */
function surroundingsOf(plan: Plan, shared: Set<Variable>): Surroundings {
  const { scopes } = plan;
  const surroundings: Surroundings = {
    scopes,
    keepsTailFrames: false,
    markAt: () => '',
    isPausing: (call) => plan.isPausing(call),
    knownCopy(call) {
      const callee = plan.declaredCallee(call);
      const copied = callee && plan.copied.get(callee);
      return copied?.route.kind === 'declared' ? nameOfCopy(copied) : undefined;
    },
    nameOfShared(variable) {
      if (!isTopLevel(variable)) return undefined;
      shared.add(variable);
      return scopes.isBoxed(variable) ? `${variable.name}.v` : variable.name;
    },
    superOf(node) {
      const home = plan.supers.get(node);
      const name = home && surroundings.nameOfShared(home.variable);
      return `Object.getPrototypeOf(${name}${home?.isStatic ? '' : '.prototype'})`;
    },
    printClosure: (fn, naming) =>
      new PlainCode(plan, { naming, superOf: (node) => surroundings.superOf(node) }).function(fn),
  };
  return surroundings;
}

/** The text of the function that makes the copies, and the code for each variable that it must be given. */
function deriveCopies(plan: Plan): { copies: string; variables: string[] } {
  const { scopes } = plan;
  const shared = new Set<Variable>();
  const surroundings = surroundingsOf(plan, shared);
  const copied = [...plan.copied.values()];
  const declarations = copied.map(({ fn, index, route }) => {
    const passed = route.kind === 'closure' ? passedBy(fn, scopes) : undefined;
    const spreadsArguments = scopes.argumentsOf(fn) !== undefined;
    return deriveCopy({ name: nameOfCopy({ fn, index, route }), fn, passed, spreadsArguments }, surroundings);
  });
  // A module's wrapper gives it names such as `require`.
  const undeclared = copied.flatMap(({ fn }) =>
    nodesIn(fn, isIdentifier).flatMap((id) => scopes.undeclared.get(id) ?? []),
  );
  const given = [
    ...[...shared].map((variable) => ({ code: variable.name, isBoxed: scopes.isBoxed(variable) })),
    ...[...new Set(undeclared)].filter((name) => !(name in globalThis)).map((code) => ({ code, isBoxed: false })),
  ];
  const copies = `(function($$support,$$unit,$$variables){'use strict';
var {${Object.keys(COPY_SUPPORT).join(',')}}=$$support,[${given.map(({ code }) => code).join(',')}]=$$variables;
${declarations.join('\n')}
return [${copied.map(nameOfCopy).join(',')}]})`;
  return { copies, variables: given.map(passing) };
}

/** The module, able to reach its copies. */
export function withPausableCopies(text: string, { isIncluded, frames, loading }: UnitOptions): string {
  const plan = new Plan(new Scopes(text), ({ start }) => isIncluded(start));
  if (plan.copied.size === 0) return text;
  const { copies, variables } = deriveCopies(plan);
  const declared = [...plan.copied.values()].flatMap(({ index, route }) =>
    route.kind === 'declared' ? `${index}:${route.variable.name}` : [],
  );
  const header =
    `var {Unit:$$Unit,Cell:$$Cell,handshake:$$handshake}=${frames},` +
    `$$unit=new $$Unit(()=>${loading(copies)},()=>[${variables.join(',')}]),$$functions=$$unit.functions;`;
  const footer = `;$$unit.finish(()=>({${declared.join(',')}}));`;

  const { body } = plan.scopes.program;
  const own = body.filter(
    (node) => node.type !== 'ImportDeclaration' && !(node.type === 'ExportNamedDeclaration' && !node.declaration),
  );
  const { printer } = new PlainCode(plan);
  return printer.between(
    0,
    text.length,
    own,
    (node) => (node === own[0] ? header : '') + printer.print(node) + (node === own.at(-1) ? footer : ''),
  );
}

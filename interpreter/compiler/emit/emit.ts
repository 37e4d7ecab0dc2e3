/**
 * The tree to JavaScript. A node becomes an expression where it can, and statements before that expression where it
 * cannot, so no closure is made that the program did not ask for. Every local has a JavaScript name of its own.
 */
import {
  asArgumentOf,
  asFn,
  callValue,
  Char,
  Double,
  hashMapOf,
  isInstance,
  isTruthy,
  Keyword,
  plainBoolean,
  poll,
  safepoint,
  tick,
  toDouble,
  toThrowable,
  type Value,
  type Var,
} from '../../values';
import { emitFormula } from './formula';
import { type DebugHookCode, emitFunction, type Entry } from './function';
import { shortCircuitOf } from './short-circuit';
import { formulaAt } from '../inline/long-formula';
import { entryCode, viaMethodOfVar } from '../inline/method-calls';
import { recurSiteIn } from '../node-contents';
import { BOXES, type Representation, type Local, type Node, type NodeOf, type Site, type Template } from '../nodes';
import type { Script } from './script';
import { madeAt } from '../positions';
import { isExactly, withNames } from '../inline/fast-paths';
import { kernelOffer, type Offer } from '../kernels';
import { LocalsClearing } from '../clearing/locals-clearing';
import { fieldOf, firstReadOf, restoringOnStop } from '../clearing/run-once';
import { factsOf } from '../facts';
import { caseKey } from '../analyze/control';
import { primitiveCallee } from '../analyze/primitive-signatures';

/**
 * A loop does so many iterations between two safepoints, since V8 moves checks out of a loop only if it holds no call.
 * A batch is charged to the budget in advance, so with a larger one short loops would bring on too many polls.
 */
export const BATCH_SIZE = 64;

/** A destination writes the statement that takes a result, and says in which representation it wants that. */
interface Destination {
  readonly wanted: Representation | 'nothing';
  readonly take: (code: string) => string;
}

const RETURN: Destination = { wanted: 'value', take: (code) => `return ${code};` };
const DISCARD: Destination = { wanted: 'nothing', take: (code) => `(${code});` };

/** Names the variable through which `recur` gives a local its next value. */
const carrier = (local: Local): string => `${local.code}_next`;

/** Lists the sub-expressions of a node, or gives null if the node needs a statement of its own. */
function partsOf(node: Node): readonly Node[] | null {
  switch (node.kind) {
    case 'if':
      return [node.test, node.yes, node.no];
    case 'invoke':
      return node.walked ? null : [node.callee, ...node.args];
    case 'operation':
      return node.operands;
    case 'fn':
      return node.self?.isUsed || node.moved ? null : [];
    default:
      return null;
  }
}

function isComparedByIdentity(value: Value): boolean {
  return typeof value !== 'object' || value === null || value instanceof Keyword || value instanceof Char;
}

/** Emits the body of one JavaScript function. */
class Emitter {
  private code = '';
  private offer: Offer | undefined;
  private readonly knownExpressions = new Map<Node, boolean>();
  private readonly clearing: LocalsClearing;

  constructor(
    private readonly script: Script,
    private readonly body: Node,
    private readonly entry: Entry,
  ) {
    const { locals = [], recurs, moved } = entry;
    this.clearing = new LocalsClearing(body, recurs ? locals : null, moved !== undefined);
  }

  emit(): string {
    const { locals = [], inits = [], recurs, debugHook, moved } = this.entry;
    if (moved) {
      for (const local of moved.locals) {
        this.code += this.declaration(local, firstReadOf(moved, local, this.script));
        // The others keep their values, so that they can be put back after Stop.
        if (local.isWalked) this.clearing.noteFilled(local);
      }
    }
    const prologue = this.code;
    this.code = '';
    if (recurs) this.loop(locals, inits, this.body, RETURN, debugHook);
    else {
      locals.forEach((local, at) => this.declare(local, inits[at]));
      this.code += this.safepoint(debugHook);
      this.statement(this.body, RETURN);
    }
    return moved ? prologue + restoringOnStop(moved, this.code, this.script) : this.code;
  }

  /** Every function needs a safepoint at its entry, even a small one, since that is where the debugger hooks in. */
  private safepoint(debugHook: DebugHookCode | undefined, steps = 1, declarations = ''): string {
    const { refer } = this.script;
    const isSpent = `(${refer(safepoint)}.budget-=${steps})<0`;
    if (!debugHook) return `if(${isSpent}){${refer(poll)}();}`;
    return `if(${isSpent}||${refer(debugHook.method)}.isWatched){${refer(tick)}(0);${declarations}${debugHook.statements}}`;
  }

  private declaration(local: Local, code: string): string {
    return `${this.clearing.canClear(local) ? 'var' : 'const'} ${local.code}=${code};`;
  }

  private declare(local: Local, code: string): void {
    this.code += this.declaration(local, code);
    this.clearing.noteFilled(local);
  }

  /** Declares a variable that no closure sees. */
  private variable(name: string, code = 'undefined'): string {
    this.code += `${this.clearing.isActive ? 'var' : 'let'} ${name}=${code};`;
    return name;
  }

  private readonly isExpression = (node: Node): boolean => {
    if (node.kind === 'constant' || node.kind === 'local' || node.kind === 'var') return true;
    let known = this.knownExpressions.get(node);
    if (known === undefined)
      this.knownExpressions.set(node, (known = partsOf(node)?.every(this.isExpression) ?? false));
    return known;
  };

  /** Tells whether the node can be tested without a statement. */
  private isCondition(node: Node): boolean {
    const shortCircuit = shortCircuitOf(node);
    return shortCircuit
      ? this.isCondition(shortCircuit.left) && this.isCondition(shortCircuit.right)
      : this.isExpression(node);
  }

  private convert(code: string, held: Representation, wanted: Representation | 'nothing', site?: Site): string {
    const { refer } = this.script;
    if (held === wanted || held === 'never' || wanted === 'nothing') return code;
    if (wanted === 'double') {
      if (BOXES[held]) return code;
      // Reading the box in place spares V8 from boxing the result of a call.
      const [box, mark] = [this.scratch(), site ? this.script.mark(site) : ''];
      return `(${box}=${code},${isExactly(box, refer(Double))}?${box}.value:+${mark}${refer(toDouble)}(${box}))`;
    }
    return BOXES[held] ? `new ${refer(BOXES[held])}(${code})` : code;
  }

  private expression(node: Node, wanted: Representation | 'nothing' = 'value', site?: Site): string {
    if (node.kind !== 'constant') return this.convert(this.heldExpression(node), node.held, wanted, site);
    const { value } = node;
    if (wanted !== 'double') return this.script.refer(value);
    if (value instanceof Double) return `(${Object.is(value.value, -0) ? '-0' : value.value})`;
    return typeof value === 'number'
      ? this.script.refer(value)
      : this.convert(this.script.refer(value), 'value', wanted, site);
  }

  private test(node: Node): string {
    const shortCircuit = shortCircuitOf(node);
    if (shortCircuit && this.isCondition(shortCircuit.right))
      return `(${this.test(shortCircuit.left)}${shortCircuit.operator}${this.test(shortCircuit.right)})`;
    const code = this.expression(node);
    if (node.held === 'boolean') return code;
    return /^[a-zA-Z_]\w*$/.test(code)
      ? `(${code}!==null&&${code}!==false)`
      : `${this.script.refer(isTruthy)}(${code})`;
  }

  private readonly scratch = (): string => {
    const name = this.variable(this.script.temporary());
    this.clearing.noteFilled(name);
    return name;
  };

  private saved(code: string): string {
    return this.variable(this.script.temporary(), code);
  }

  /** Operands are computed from left to right, so each one before an operand that needs statements is saved first. */
  private expressions(nodes: readonly Node[], wanted: Representation = 'value', site?: Site): string[] {
    const lastComplex = nodes.findLastIndex((node) => !this.isExpression(node));
    const codes = this.savingOperands(nodes, lastComplex, wanted, site);
    this.noteUsedUp(nodes.slice(0, Math.max(lastComplex, 0)), codes);
    return codes;
  }

  /** Saves the first `count` operands in variables. */
  private savingOperands(nodes: readonly Node[], count: number, wanted?: Representation, site?: Site): string[] {
    return this.clearing.inOperands(nodes.length, () =>
      nodes.map((node, at) => {
        const code = this.expression(node, wanted, site);
        return at < count && node.kind !== 'constant' ? this.saved(code) : code;
      }),
    );
  }

  private noteUsedUp(saved: readonly Node[], names: readonly string[]): void {
    saved.forEach((node, at) => node.kind !== 'constant' && this.clearing.noteFilled(names[at]));
  }

  private heldExpression(node: Node): string {
    const { script } = this;
    switch (node.kind) {
      case 'local': {
        const { moved } = this.entry;
        const isLetGo = moved?.locals.includes(node.local) && this.clearing.isLastRead(node);
        return moved && isLetGo ? `(${fieldOf(moved, node.local)}=null,${node.local.code})` : node.local.code;
      }
      case 'var':
        return `${script.refer(node.target)}.deref()`;
      case 'invoke': {
        const code = node.walked ? this.walkingCall(node, node.walked) : this.invoke(node);
        const isLazy = factsOf(node.callee).seqResult === 'lazy';
        return isLazy ? `${script.refer(madeAt)}(${code},${script.refer(node.site)})` : code;
      }
      case 'operation':
        return this.operation(node);
      case 'fn':
        return this.closure(node);
      default:
        return node.kind === 'if' && this.isExpression(node) ? this.choice(node) : this.throughTemporary(node);
    }
  }

  private closure(node: NodeOf<'fn'>): string {
    const moved = node.moved && { record: this.script.temporary(), locals: node.moved.map(({ local }) => local) };
    const fields = node.moved?.map((read) => `${read.local.code}:${this.expression(read)}`).join(',');
    if (moved) this.code += `const ${moved.record}={${fields}};${this.clearing.statementsAt(node, this.script)}`;
    const code = emitFunction(node, this.script, (body, entry) => functionBody(this.script, body, entry), moved);
    if (!node.self?.isUsed) return code;
    this.declare(node.self, code);
    return node.self.code;
  }

  private operation(node: NodeOf<'operation'>): string {
    const formula = formulaAt(node);
    if (!formula) return this.filled(node.template, this.expressions(node.operands, node.wanted, node.site), node.site);
    const { inputs, template } = emitFormula(formula, this.script, (step, operands) =>
      this.filled(step.node.template, operands, step.node.site),
    );
    return this.filled(template, this.expressions(inputs), node.site);
  }

  /** The mark goes before each helper, since an operand's own marks may come in between. */
  private filled(template: Template, operands: string[], site: Site): string {
    return template(operands, (thing) => this.script.mark(site) + this.script.refer(thing), this.scratch);
  }

  private choice({ test, yes, no, held }: NodeOf<'if'>): string {
    return `(${this.test(test)}?${this.expression(yes, held)}:${this.expression(no, held)})`;
  }

  private throughTemporary(node: Node): string {
    const name = this.variable(this.script.temporary());
    this.statement(node, { wanted: node.held, take: (code) => `${name}=${code};` });
    this.clearing.noteFilled(name);
    return name;
  }

  /** Writes the function through which a call of a var goes. */
  private entryOfVar(target: Var, { args, signature, site }: NodeOf<'invoke'>): string {
    const { refer } = this.script;
    if (!signature) return entryCode(target, args.length, refer);
    return `${this.script.mark(site)}${refer(primitiveCallee)}(${refer(target)}.deref(),${args.length},${refer(signature)})`;
  }

  private invoke(node: NodeOf<'invoke'>): string {
    const [{ callee, args, site }, { script }] = [node, this];
    if (callee.kind === 'var') {
      const inPlace = viaMethodOfVar(callee.target, args.length, script.refer);
      if (inPlace) return this.filled(inPlace, this.expressions(args), site);
      // The var is read before the arguments are computed, since they may redefine it.
      const entry = this.entryOfVar(callee.target, node);
      const f = args.every(this.isExpression) ? entry : this.saved(entry);
      const codes = this.expressions(args).join(',');
      return `${script.mark(site)}${f}(${codes})`;
    }
    const [target, ...codes] = this.expressions([callee, ...args]);
    if (args.length === 1 && callee.kind !== 'fn') {
      // A collection is often called with one key, and should not need an adapter each time.
      const mark = script.mark(site);
      const call = withNames(
        ([f, key]) => `typeof ${f}==='function'?${mark}(${f})(${key}):${script.refer(callValue)}(${f},${key})`,
      );
      return call([target, codes[0]], script.refer, this.scratch);
    }
    return `${script.refer(asFn)}(${target})${script.mark(site)}(${codes.join(',')})`;
  }

  /** V8 keeps a call's arguments until it returns, so a seq goes in a `OneShotSeq` if the function accepts one. */
  private walkingCall(node: NodeOf<'invoke'>, walked: readonly number[]): string {
    const [{ callee, args, site }, { script }] = [node, this];
    const f = this.saved(
      callee.kind === 'var'
        ? this.entryOfVar(callee.target, node)
        : `${script.refer(asFn)}(${this.expression(callee)})`,
    );
    const names = this.savingOperands(args, args.length);
    for (const at of walked)
      this.code += `${names[at]}=${script.refer(asArgumentOf)}(${f},${args.length},${at},${names[at]});`;
    this.code += this.clearing.statementsAt(node, script);
    this.noteUsedUp(args, names);
    return this.clearing.inOperands(args.length, () => `${script.mark(site)}${f}(${names.join(',')})`);
  }

  private bind({ bindings }: NodeOf<'let' | 'loop'>): void {
    for (const { local, init } of bindings) this.declare(local, this.expression(init, local.held));
  }

  /** Each iteration declares the locals anew, so a closure keeps the values of the iteration that made it. */
  private loop(
    locals: readonly Local[],
    inits: readonly string[],
    body: Node,
    destination: Destination,
    debugHook?: DebugHookCode,
  ): void {
    const carriers = locals.map((local, at) => this.variable(carrier(local), inits[at]));
    const current = locals.map((local, at) => this.declaration(local, carriers[at])).join('');
    const [label, left, outer] = [this.script.temporary(), this.script.temporary(), this.offer];
    const { wanted, take } = destination;
    const leave = (result: string): string =>
      `${take(wanted !== 'nothing' && BOXES[wanted] ? `${result}.value` : result)}break ${label}`;
    this.offer = kernelOffer({ locals, body, carriers, leave, outer }, this.script);
    const { counting = ';;', statements = '' } = this.offer ?? {};
    // A busy task is only ever seen at a safepoint, and without a site its stack would lack this function.
    const site = recurSiteIn(body);
    const mark = site ? this.script.mark(site) : '';
    this.code += `${label}:for(${counting}){${mark}${this.safepoint(debugHook, BATCH_SIZE, current)}`;
    this.code += mark + statements;
    this.code += `for(let ${left}=${BATCH_SIZE};${left}>0;${left}--){${current}`;
    for (const local of locals.filter(({ isClearable }) => isClearable)) {
      this.clearing.noteFilled(local);
      this.clearing.noteFilled(carrier(local));
    }
    this.statement(body, destination);
    this.code += `break ${label}}}`;
    this.offer = outer;
  }

  private block(opening: string, node: Node, destination: Destination, closing = '}'): void {
    this.code += opening;
    this.statement(node, destination);
    this.code += closing;
  }

  private statement(node: Node, destination: Destination): void {
    switch (node.kind) {
      case 'if': {
        const test = this.test(node.test);
        return this.clearing.inBranches([
          () => this.block(`if(${test}){`, node.yes, destination),
          () => this.block('else{', node.no, destination),
        ]);
      }
      case 'do':
        for (const effect of node.effects) this.statement(effect, DISCARD);
        return this.statement(node.result, destination);
      case 'let':
        this.bind(node);
        return this.statement(node.body, destination);
      case 'loop': {
        const locals = node.bindings.map(({ local }) => local);
        this.bind(node);
        this.code += this.clearing.statementsAt(node, this.script);
        return this.loop(
          locals,
          locals.map(({ code }) => code),
          node.body,
          destination,
        );
      }
      case 'recur':
        node.targets.forEach((local, at) => {
          const code = this.expression(node.args[at], local.held);
          this.code += `${carrier(local)}=${code};`;
          this.clearing.noteNeeded(carrier(local));
        });
        this.code += 'continue;';
        return;
      case 'case':
        return this.caseStatement(node, destination);
      case 'try':
        this.code += this.clearing.statementsAt(node, this.script);
        return this.tryStatement(node, destination);
      default: {
        const code = this.expression(node, destination.wanted);
        this.code += destination.take(code);
      }
    }
  }

  private caseStatement({ subject, tests, branches, otherwise }: NodeOf<'case'>, destination: Destination): void {
    const { refer } = this.script;
    const code = this.expression(subject);
    const isDirect = tests.flat().every(isComparedByIdentity);
    const numbers = hashMapOf(isDirect ? [] : tests.flatMap((values, at) => values.flatMap((value) => [value, at])));
    const hasTestOf = (type: string): boolean => tests.flat().some((test) => typeof test === type);
    const plain = hasTestOf('boolean') ? `${refer(plainBoolean)}(${code})` : code;
    const key = hasTestOf('number') ? `${refer(caseKey)}(${plain})` : plain;
    this.code += `switch(${isDirect ? key : `${refer(numbers)}.valAt(${code})`}){`;
    const clauses = branches.map((branch, at) => () => {
      const labels = (isDirect ? tests[at] : [at]).map((value) => `case ${refer(value)}:`).join('');
      this.block(`${labels}{`, branch, destination, 'break}');
    });
    this.clearing.inBranches([...clauses, () => this.block('default:{', otherwise, destination, '}}')]);
  }

  private tryStatement({ body, catches, cleanup }: NodeOf<'try'>, destination: Destination): void {
    const { refer } = this.script;
    this.block('try{', body, destination);
    if (catches.length > 0) {
      const error = this.script.temporary();
      this.code += `catch(caught){const ${error}=${refer(toThrowable)}(caught);`;
      for (const { type, local, body: handler } of catches) {
        const opening = `if(${refer(isInstance)}(${refer(type)},${error})){const ${local.code}=${error};`;
        this.block(opening, handler, destination, '}else ');
      }
      this.code += `throw ${error}}`;
    }
    if (cleanup) this.block('finally{', cleanup, DISCARD);
  }
}

/** Gives the statements of a function that returns the node's value. */
export function functionBody(script: Script, node: Node, entry: Entry = {}): string {
  return new Emitter(script, node, entry).emit();
}

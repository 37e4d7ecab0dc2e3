/**
 * The tree to JavaScript. A node becomes an expression where it can, and statements before that expression where it
 * cannot, so no closure is made that the program did not ask for. Every local is a `const` with a name of its own.
 */
import {
  asFn,
  callValue,
  Char,
  Double,
  handOver,
  hashMapOf,
  isInstance,
  isTruthy,
  Keyword,
  NarrowInt,
  poll,
  safepoint,
  toDouble,
  toThrowable,
  UnboundedInt,
  type Value,
} from '../../values';
import { emitChain, emitFormula } from './formula';
import { type Entry, emitFunction, type FunctionEmitter } from './function';
import { canHoldHandover, readingOnce } from './handover';
import { shortCircuitOf } from './short-circuit';
import { emitOffer, numericLoopOf } from '../kernels/emit-offer';
import { HotLoop, STINT, Unfinished } from '../kernels/hot-loop';
import { chainAt, formulaAt } from '../inline/long-formula';
import { entryOf, viaMethodOfVar } from '../inline/method-calls';
import { BOXES, type Representation, type Local, type Node, type NodeOf, type Site, type Template } from '../nodes';
import type { Script } from './script';
import { madeAt } from '../positions';
import { isExactly } from '../inline/fast-paths';

/** What to do with a result: the statement that takes its code, and how that code should hold it. */
interface Destination {
  readonly wanted: Representation | 'nothing';
  readonly take: (code: string) => string;
}

const RETURN: Destination = { wanted: 'value', take: (code) => `return ${code};` };
const DISCARD: Destination = { wanted: 'nothing', take: (code) => `(${code});` };

/** The variable through which `recur` gives a local its next value. */
const carrier = (local: Local): string => `${local.code}_next`;

/** The sub-expressions of a node that needs no statement of its own. */
function partsOf(node: Node): readonly Node[] | null {
  switch (node.kind) {
    case 'if':
      return [node.test, node.yes, node.no];
    case 'invoke':
      return [node.callee, ...node.args];
    case 'operation':
      return node.operands;
    case 'fn':
      return node.self?.isUsed ? null : [];
    default:
      return null;
  }
}

function isComparedByIdentity(value: Value): boolean {
  return typeof value !== 'object' || value === null || value instanceof Keyword || value instanceof Char;
}

/** `case` matches an integer of any class. */
function caseKey(value: Value): Value {
  if (typeof value === 'number') return value;
  if (value instanceof NarrowInt) return value.value;
  return value instanceof UnboundedInt && Number.isSafeInteger(Number(value.value)) ? Number(value.value) : value;
}

/** Emits the body of one JavaScript function. */
export class Emitter implements FunctionEmitter {
  private code = '';
  private hotLoop: HotLoop | undefined;
  private readonly knownExpressions = new Map<Node, boolean>();

  constructor(
    readonly script: Script,
    /** The locals that may hold a `Handover`. */
    private readonly handedOver = new Set<Local>(),
    private readonly hasHiddenVariables = false,
  ) {}

  functionBody(
    node: Node,
    { locals = [], inits = [], recurs, debugHook = '', handedOver, hasHiddenVariables }: Entry = {},
  ): string {
    const inner = new Emitter(this.script, new Set(handedOver), this.hasHiddenVariables || hasHiddenVariables);
    if (recurs) inner.loop(locals, inits, node, RETURN, debugHook);
    else {
      locals.forEach((local, at) => (inner.code += `const ${local.code}=${inits[at]};`));
      inner.code += inner.safepoint(debugHook);
      inner.statement(node, RETURN);
    }
    return inner.code;
  }

  /** Every function needs one at its entry, even a small one: `debugHook` is how the debugger gets in. */
  private safepoint(debugHook: string, steps = 1): string {
    const { refer } = this.script;
    return `if((${refer(safepoint)}.budget-=${steps})<0){${refer(poll)}();${debugHook}}`;
  }

  private readonly isExpression = (node: Node): boolean => {
    if (node.kind === 'constant' || node.kind === 'local' || node.kind === 'var') return true;
    let known = this.knownExpressions.get(node);
    if (known === undefined)
      this.knownExpressions.set(node, (known = partsOf(node)?.every(this.isExpression) ?? false));
    return known;
  };

  /** Whether testing it needs no statement. */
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
    const name = this.script.temporary();
    this.code += `let ${name};`;
    return name;
  };

  private saved(code: string): string {
    const name = this.script.temporary();
    this.code += `const ${name}=${code};`;
    return name;
  }

  /** Left to right: what comes before an operand that needs statements is computed first. */
  private expressions(nodes: readonly Node[], wanted: Representation = 'value', site?: Site): string[] {
    const lastComplex = nodes.findLastIndex((node) => !this.isExpression(node));
    return nodes.map((node, at) => {
      const code = this.expression(node, wanted, site);
      return at < lastComplex && node.kind !== 'constant' ? this.saved(code) : code;
    });
  }

  private heldExpression(node: Node): string {
    const { script } = this;
    switch (node.kind) {
      case 'local':
        return this.handedOver.has(node.local) ? readingOnce(node, script) : node.local.code;
      case 'var':
        return `${script.refer(node.target)}.deref()`;
      case 'invoke':
        return node.isLazy
          ? `${script.refer(madeAt)}(${this.invoke(node)},${script.refer(node.site)})`
          : this.invoke(node);
      case 'operation':
        return this.operation(node);
      case 'fn': {
        const code = emitFunction(node, this);
        if (!node.self?.isUsed) return code;
        this.code += `const ${node.self.code}=${code};`;
        return node.self.code;
      }
      default:
        return node.kind === 'if' && this.isExpression(node) ? this.choice(node) : this.throughTemporary(node);
    }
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
    const name = this.scratch();
    this.statement(node, { wanted: node.held, take: (code) => `${name}=${code};` });
    return name;
  }

  private invoke({ callee, args, site }: NodeOf<'invoke'>): string {
    const { script } = this;
    if (callee.kind === 'var') {
      const inPlace = viaMethodOfVar(callee.target, args.length, script.refer);
      if (inPlace) return this.filled(inPlace, this.expressions(args), site);
      const codes = this.expressions(args).join(',');
      return `${script.mark(site)}${script.refer(callee.target)}.${entryOf(args.length)}(${codes})`;
    }
    const [target, ...codes] = this.expressions([callee, ...args]);
    if (args.length === 1 && callee.kind === 'local' && target === callee.local.code) {
      // A collection is often called with one key, and should not need an adapter each time.
      const [key, mark] = [this.scratch(), script.mark(site)];
      return `(${key}=${codes[0]},typeof ${target}==='function'?${mark}${target}(${key}):${script.refer(callValue)}(${target},${key}))`;
    }
    return `${script.refer(asFn)}(${target})${script.mark(site)}(${codes.join(',')})`;
  }

  private bind(node: NodeOf<'let' | 'loop'>): void {
    for (const { local, init } of node.bindings) {
      let code = this.expression(init, local.held);
      if (canHoldHandover(local, node)) {
        this.handedOver.add(local);
        code = `${this.script.refer(handOver)}(true,()=>${code})`;
      }
      this.code += `const ${local.code}=${code};`;
    }
  }

  /** Each turn has its own `const`s, so a closure keeps the values of the turn that made it. */
  private loop(
    locals: readonly Local[],
    inits: readonly string[],
    body: Node,
    destination: Destination,
    debugHook = '',
  ): void {
    locals.forEach((local, at) => (this.code += `let ${carrier(local)}=${inits[at]};`));
    const current = locals.map((local) => `const ${local.code}=${carrier(local)};`).join('');
    const [label, left] = [this.script.temporary(), this.script.temporary()];
    const outer = this.hotLoop;
    const hot = (this.hotLoop = this.numericLoop(locals, body));
    const { counting, offer } = hot ? this.offer(hot, destination, label) : { counting: ';;', offer: '' };
    this.code += `${label}:for(${counting}){${this.safepoint(debugHook && current + debugHook, STINT)}${offer}`;
    this.code += `for(let ${left}=${STINT};${left}>0;${left}--){${current}`;
    this.statement(body, destination);
    this.code += `break ${label}}}`;
    this.hotLoop = outer;
  }

  private numericLoop(locals: readonly Local[], body: Node): HotLoop | undefined {
    const code = this.hasHiddenVariables ? null : numericLoopOf(locals, body, this.script);
    if (!code || [...locals, ...code.captured].some((local) => this.handedOver.has(local))) return undefined;
    return new HotLoop(code, this.hotLoop);
  }

  private offer(hot: HotLoop, { wanted, take }: Destination, label: string): { counting: string; offer: string } {
    const { locals, captured } = hot.code;
    const values = [
      ...locals.map((local) => this.convert(carrier(local), local.held, 'value')),
      ...captured.map(({ code, held }) => this.convert(code, held, 'value')),
    ];
    const result = this.scratch();
    const { counting, isTaken } = emitOffer(hot, values, result, this.script);
    const leaving = take(wanted !== 'nothing' && BOXES[wanted] ? `${result}.value` : result);
    const resuming = locals.map(
      (local, at) => `${carrier(local)}=${result}.locals[${at}]${BOXES[local.held] ? '.value' : ''};`,
    );
    const goingOn = `if(${result} instanceof ${this.script.refer(Unfinished)}){${resuming.join('')}continue}`;
    return { counting, offer: `if(${isTaken}){${goingOn}${leaving}break ${label}}` };
  }

  private block(opening: string, node: Node, destination: Destination, closing = '}'): void {
    this.code += opening;
    this.statement(node, destination);
    this.code += closing;
  }

  private statement(node: Node, destination: Destination): void {
    switch (node.kind) {
      case 'if':
        this.block(`if(${this.test(node.test)}){`, node.yes, destination);
        return this.block('else{', node.no, destination);
      case 'do':
        for (const effect of node.effects) this.statement(effect, DISCARD);
        return this.statement(node.result, destination);
      case 'let':
        return this.letStatement(node, destination);
      case 'loop': {
        const locals = node.bindings.map(({ local }) => local);
        this.bind(node);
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
        });
        this.code += 'continue;';
        return;
      case 'case':
        return this.caseStatement(node, destination);
      case 'try':
        return this.tryStatement(node, destination);
      default: {
        const code = this.expression(node, destination.wanted);
        this.code += destination.take(code);
      }
    }
  }

  private letStatement(node: NodeOf<'let'>, destination: Destination): void {
    const chain = chainAt(node);
    if (chain) {
      const found = this.scratch();
      const result = this.convert(found, 'value', destination.wanted);
      this.code += `if(${emitChain(chain, found, this.script)}){${destination.take(result)}}else{`;
    }
    this.bind(node);
    this.statement(node.body, destination);
    if (chain) this.code += '}';
  }

  private caseStatement({ subject, tests, branches, otherwise }: NodeOf<'case'>, destination: Destination): void {
    const { refer } = this.script;
    const code = this.expression(subject);
    const isDirect = tests.flat().every(isComparedByIdentity);
    const numbers = hashMapOf(isDirect ? [] : tests.flatMap((values, at) => values.flatMap((value) => [value, at])));
    const key = tests.flat().some((test) => typeof test === 'number') ? `${refer(caseKey)}(${code})` : code;
    this.code += `switch(${isDirect ? key : `${refer(numbers)}.valAt(${code})`}){`;
    branches.forEach((branch, at) => {
      const labels = (isDirect ? tests[at] : [at]).map((value) => `case ${refer(value)}:`).join('');
      if (labels !== '') this.block(`${labels}{`, branch, destination, 'break}');
    });
    this.block('default:{', otherwise, destination, '}}');
  }

  private tryStatement({ body, catches, cleanup }: NodeOf<'try'>, destination: Destination): void {
    const { refer } = this.script;
    this.block('try{', body, destination);
    if (catches.length > 0) {
      const error = this.script.temporary();
      this.code += `catch(caught){const ${error}=${refer(toThrowable)}(caught);`;
      for (const { type, local, body: handler } of catches) {
        this.block(
          `if(${refer(isInstance)}(${refer(type)},${error})){const ${local.code}=${error};`,
          handler,
          destination,
          '}else ',
        );
      }
      this.code += `throw ${error}}`;
    }
    if (cleanup) this.block('finally{', cleanup, DISCARD);
  }
}

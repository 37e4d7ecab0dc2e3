/** Writes the statements of a copy, in forms that it can enter again in the middle. */
import type { AnyNode, CatchClause, ForOfStatement, SwitchStatement, TryStatement, VariableDeclarator } from 'acorn';
import type { Expressions } from './expressions';
import { Jumps } from './jumps';
import type { Locals, Surroundings } from './locals';
import { isRegister, type ResumableCode, SCRATCH, skippable } from './resumable-code';

interface Loop {
  /** The start of each turn. `leave` is the statement that ends the loop. */
  readonly before?: (leave: string) => void;
  readonly body: AnyNode;
  /** The end of each turn, which is where `continue` goes. */
  readonly after?: (leave: string) => void;
}

export class Statements {
  private readonly jumps: Jumps;
  private enclosingTries = 0;

  constructor(
    private readonly code: ResumableCode,
    private readonly locals: Locals,
    private readonly expressions: Expressions,
    private readonly surroundings: Surroundings,
  ) {
    this.jumps = new Jumps(code);
  }

  /** The statements of a scope that has been entered. */
  list(nodes: readonly AnyNode[]): void {
    const { code, locals } = this;
    for (const node of nodes)
      if (node.type === 'FunctionDeclaration' && node.id)
        code.add(`${locals.printer.print(node.id)}=${locals.printer.print(node)};`);
    for (const node of nodes) this.statement(node);
  }

  return(node: AnyNode): void {
    const { code, expressions } = this;
    const needsFrame = this.surroundings.keepsTailFrames || this.enclosingTries > 0;
    code.scoped(() => {
      if (node.type === 'ConditionalExpression' && expressions.mayPause(node)) {
        const [yes, no] = [node.consequent, node.alternate].map((branch) => () => this.return(branch));
        code.branch(this.test(node.test), yes, no);
      } else if (node.type === 'CallExpression' && !needsFrame) this.jumps.return(expressions.call(node));
      else this.jumps.return(expressions.value(node));
    });
  }

  private simple(write: () => void): void {
    this.code.add(this.code.withTemporaries(write)[1]);
  }

  private test(node: AnyNode): string {
    const [test, emptying] = this.code.withTemporaries(() => this.expressions.value(node));
    if (emptying === '') return test;
    this.code.add(`${SCRATCH}=!!${test};${emptying}`);
    return SCRATCH;
  }

  /** `names` are the statement's labels. */
  private statement(node: AnyNode, names: readonly string[] = []): void {
    const { code, locals, expressions, jumps } = this;
    switch (node.type) {
      case 'EmptyStatement':
      case 'FunctionDeclaration':
        return;
      case 'ExpressionStatement':
        return this.simple(() => expressions.effect(node.expression));
      case 'VariableDeclaration':
        for (const declarator of node.declarations)
          if (declarator.init || node.kind !== 'var') this.simple(() => this.declarator(declarator));
        return;
      case 'BlockStatement':
        return code.scoped(() => (locals.enterScope(node), this.list(node.body)));
      case 'IfStatement': {
        const [yes, no] = [node.consequent, node.alternate].map((branch) => () => branch && this.statement(branch));
        return code.branch(this.test(node.test), yes, no);
      }
      case 'ReturnStatement':
        return node.argument ? this.return(node.argument) : jumps.return('void 0');
      case 'ThrowStatement':
        return code.scoped(() => code.add(`throw ${expressions.value(node.argument)};`));
      case 'BreakStatement':
        return jumps.jump('break', node.label?.name);
      case 'ContinueStatement':
        return jumps.jump('continue', node.label?.name);
      case 'LabeledStatement':
        return this.labelled(node.body, [...names, node.label.name]);
      case 'WhileStatement':
        return this.loop(names, { before: this.leavingUnless(node.test), body: node.body });
      case 'DoWhileStatement':
        return this.loop(names, { body: node.body, after: this.leavingUnless(node.test) });
      case 'ForStatement':
        return code.scoped(() => {
          const { init, test, body, update } = node;
          locals.enterScope(node);
          if (init?.type === 'VariableDeclaration') this.statement(init);
          else if (init) this.simple(() => expressions.effect(init));
          const after = (): void => {
            locals.renewBoxes(node);
            if (update) this.simple(() => expressions.effect(update));
          };
          this.loop(names, { before: test ? this.leavingUnless(test) : undefined, body, after });
        });
      case 'ForOfStatement':
        return code.scoped(() => this.forOf(node, names));
      case 'SwitchStatement':
        return code.scoped(() => this.switch(node));
      case 'TryStatement':
        return code.scoped(() => this.try(node));
      default:
        throw new Error(`A pausable copy cannot hold a ${node.type}.`);
    }
  }

  private declarator({ id, init }: VariableDeclarator): void {
    const { code, expressions } = this;
    const target = this.locals.printer.print(id);
    const variable = this.surroundings.scopes.variableOf(id);
    if (!init) code.add(`${target}=void 0;`);
    else if (isRegister(target) && variable?.defs.length === 1) expressions.assign(target, init);
    else code.add(`(${target}=${expressions.value(init)});`);
  }

  private labelled(body: AnyNode, names: readonly string[]): void {
    if (/^(Labeled|While|DoWhile|For|ForOf)Statement$/.test(body.type)) return this.statement(body, names);
    const breakLabel = this.code.label();
    this.jumps.within({ kind: 'block', names, breakLabel }, () =>
      this.code.labelled(breakLabel, () => this.statement(body)),
    );
  }

  private leavingUnless(test: AnyNode): (leave: string) => void {
    return (leave) => this.code.add(`if(!${this.test(test)})${leave}`);
  }

  private loop(names: readonly string[], { before, body, after }: Loop): void {
    const { code } = this;
    const [breakLabel, continueLabel] = [code.label(), code.label()];
    const turn = (): void => {
      before?.(`break ${breakLabel};`);
      code.labelled(continueLabel, () => this.statement(body));
      after?.(`break ${breakLabel};`);
    };
    this.jumps.within({ kind: 'loop', names, breakLabel, continueLabel }, () =>
      code.labelled(breakLabel, turn, 'for(;;)'),
    );
  }

  private forOf(node: ForOfStatement, names: readonly string[]): void {
    const { code, locals } = this;
    const { left, right, body } = node;
    const [iterator, isOpen] = [code.register(), code.register()];
    this.simple(() => code.add(`${iterator}=${this.expressions.value(right)}[Symbol.iterator]();`));
    const before = (leave: string): void => {
      locals.enterScope(node);
      const target = locals.printer.print(left.type === 'VariableDeclaration' ? left.declarations[0].id : left);
      code.add(`${isOpen}=false;if((${SCRATCH}=${iterator}.next()).done)${leave}`);
      code.add(`${isOpen}=true;(${target}=${SCRATCH}.value);`);
    };
    this.jumps.withCleanup(
      () => this.inTry(() => this.loop(names, { before, body })),
      () => code.add(`if(${isOpen})${iterator}.return?.();`),
    );
  }

  /** A copy that resumes switches on the same value again, and falls through to the case in which it paused. */
  private switch(node: SwitchStatement): void {
    const { code, locals } = this;
    const [subject, breakLabel] = [code.register(), code.label()];
    this.simple(() => this.expressions.assign(subject, node.discriminant));
    locals.enterScope(node);
    this.jumps.within({ kind: 'switch', names: [], breakLabel }, () => {
      const blocks = node.cases.map(({ consequent }) => code.block(() => this.list(consequent)));
      const lastCall = blocks.findLast((block) => block.lastCall > 0)?.lastCall ?? 0;
      const cases = node.cases.map(({ test }, at) => {
        const label = test ? `case ${locals.printer.print(test)}:` : 'default:';
        return label + (lastCall > 0 ? skippable(blocks[at]) : blocks[at].code);
      });
      code.add(`${breakLabel}:switch(${subject}){${cases.join('')}}`, lastCall);
    });
  }

  private inTry(write: () => void): void {
    this.enclosingTries++;
    write();
    this.enclosingTries--;
  }

  private try({ block, handler, finalizer }: TryStatement): void {
    const body = (): void => (handler ? this.catching(block, handler) : this.statement(block));
    if (!finalizer) return body();
    this.jumps.withCleanup(
      () => this.inTry(body),
      () => this.statement(finalizer),
    );
  }

  /** The handler follows the `try`, where a copy that resumes can reach it. */
  private catching(block: AnyNode, handler: CatchClause): void {
    const { code, locals } = this;
    const label = code.label();
    code.labelled(label, () => {
      const body = code.block(() => this.inTry(() => this.statement(block)));
      code.add(`try{${body.code}break ${label};}catch($$caught){${SCRATCH}=$$caught}`, body.lastCall);
      locals.enterScope(handler);
      if (handler.param) code.add(`(${locals.printer.print(handler.param)}=${SCRATCH});`);
      this.statement(handler.body);
    });
  }
}

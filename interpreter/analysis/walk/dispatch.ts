/** Chooses how each form is walked: by its kind and, for a call, by what its head means. */
import { isDefiningName } from '../definition-traits';
import { CORE_NAME, type VarFacts } from '../facts';
import { makeForm, type Form } from '../forms';
import { checkCall, OVER_ITEMS } from '../lint/calls';
import { tableName } from '../lint/signatures';
import { checkDereferenced } from '../lint/types';
import { checkMacroAsValue } from '../lint/uses';
import type { Local } from '../model';
import { itemShape, shapeOf, type Shape } from '../shapes';
import { SPECIAL_FORMS } from '../special-forms';
import { noteAlteration } from './altered-vars';
import { findLocal, type Call, type Context, type Position } from '../state/context';
import { walkKeyword, walkMap, walkQuoted, walkTemplate } from './data';
import { isInteropHead, walkInterop, walkStaticCall } from './interop';
import { noteIfKnown } from '../state/names';
import { notePossibleNames, walkUnknownMacro } from './unknown-macros';
import { Walker } from './walker';

/** Given to `apply` or `run!`, these bring in names that cannot be seen. */
const LOADERS = new Set(['require', 'use', 'refer', 'load', 'load-file', 'eval', 'intern']);
const SHORTHAND_PARAMETER = /^%(\d*|&)$/;

/** The value of a `def` or `defonce` is worked out as the file loads, so those two decide for themselves. */
function isDefinition(name: string): boolean {
  return (isDefiningName(name) && name !== 'defonce') || name === 'defmethod' || name.startsWith('extend-');
}

function inDefinition(call: Call): Call {
  return { ...call, context: { ...call.context, inDefinition: true } };
}

export class DispatchingWalker extends Walker {
  protected dispatch(form: Form, context: Context, position: Position): Shape | undefined {
    const { kind, items } = form;
    switch (kind) {
      case 'symbol':
        return this.walkSymbol(form, context);
      case 'list':
        return items.length === 0 ? shapeOf('list') : this.walkList(form, context, position);
      case 'shorthand-fn':
        return this.walkWith('#()', { form, head: form, args: items, context, position });
      case 'var':
        return this.walkWith('var', { form, head: form, args: items, context, position });
      case 'keyword':
        walkKeyword(this, form, context);
        return shapeOf(kind);
      case 'vector':
        return { type: kind, items: this.walkAll(items, context) };
      case 'set':
        this.walkAll(items, context);
        return shapeOf(kind);
      case 'map':
        return walkMap(this, form, context);
      case 'quote':
        return walkQuoted(this, items[0], context);
      case 'syntax-quote':
        return walkTemplate(this, items[0], context);
      case 'deref':
        return checkDereferenced(this, form, this.walk(items[0], context), context);
      case 'unquote':
      case 'splice':
        this.report(context, form, 'syntax', {
          message: `${form.text} works only inside a syntax quote.`,
          hint: 'Begin the template with a backtick.',
        });
        return this.walkOpaque(items, context);
      case 'tagged':
        if (form.text.includes('.'))
          noteIfKnown(
            this,
            makeForm('symbol', { start: form.start + 1, end: form.start + form.text.length }, form.text.slice(1)),
          );
        return this.walkOpaque(items, context);
      case 'opaque':
        return this.standIns.get(form);
      default:
        return shapeOf(kind);
    }
  }

  private walkWith(name: string, call: Call): Shape | undefined {
    return this.handlers.get(name)?.(this, call) ?? undefined;
  }

  private useLocal(symbol: Form, context: Context): Local | undefined {
    const local = findLocal(context, symbol.text);
    if (!local) return undefined;
    this.ledger.used.add(local.form.start);
    this.ledger.note(symbol, { kind: 'local', name: local.name, local }, { isBare: true });
    return local;
  }

  private isImplicit({ text }: Form, context: Context): boolean {
    return text === '&form' || text === '&env' || (context.inShorthandFn === true && SHORTHAND_PARAMETER.test(text));
  }

  private walkSymbol(symbol: Form, context: Context): Shape | undefined {
    const local = this.useLocal(symbol, context);
    // A name for nil is a placeholder, and the code around it is written for other values.
    if (local) return local.shape?.type === 'nil' ? undefined : local.shape;
    if (this.isImplicit(symbol, context)) return undefined;
    const meaning = this.refer(symbol, context);
    if (meaning.kind !== 'var' || !meaning.facts) return undefined;
    this.scope.isOpen ||= LOADERS.has(tableName(meaning.facts)) && !context.inDefinition && !context.inComment;
    checkMacroAsValue(this, symbol, meaning.facts, context);
    return this.shapeOfVar(meaning.facts);
  }

  private shapeOfVar(facts: VarFacts): Shape | undefined {
    if (facts.isDynamic) return undefined;
    return (
      this.varShapes.get(facts) ?? (facts.kind === 'function' ? { type: 'fn', arities: facts.arities } : undefined)
    );
  }

  private walkList(form: Form, context: Context, position: Position): Shape | undefined {
    const [head, args] = [form.items[0], form.items.slice(1)];
    const call = { form, head, args, context, position, facts: undefined as VarFacts | undefined };
    const checkAs = (callee: Shape | undefined): Shape | undefined =>
      checkCall(this, call, callee, this.walkAll(args, context));
    if (head.kind !== 'symbol') return checkAs(this.walk(head, context));

    this.ledger.calls.push({ start: form.start, end: form.end, head, threaded: this.threaded.get(form) });
    noteAlteration(this, form);
    if (SPECIAL_FORMS.has(head.text) && !this.isOwnFunction(head, context)) {
      this.ledger.note(head, { kind: 'var', namespace: CORE_NAME, name: head.text });
      return this.walkWith(head.text, call);
    }
    if (findLocal(context, head.text) || this.isImplicit(head, context)) return checkAs(this.walkSymbol(head, context));
    if (isInteropHead(head.text)) return walkInterop(this, call);

    const meaning = this.refer(head, context);
    if (meaning.kind === 'static') return walkStaticCall(this, call, `${meaning.owner}/${meaning.name}`);
    const facts = meaning.kind === 'var' ? meaning.facts : undefined;
    const [namespace, name] = meaning.kind === 'var' ? [meaning.namespace, meaning.name] : [CORE_NAME, head.text];
    call.facts = facts;
    const handler = this.handlerOf(name, namespace);
    if (handler) return handler(this, isDefinition(name) ? inDefinition(call) : call) ?? undefined;
    const likeness = this.scope.lintAs.get(`${namespace}/${name}`) ?? facts?.lintAs;
    const borrowed = likeness === undefined ? undefined : this.handlerOf(likeness);
    if (borrowed) {
      if (isDefinition(name)) notePossibleNames(this, call, args.slice(0, 1));
      return this.ledger.tentatively(() => borrowed(this, isDefinition(name) ? inDefinition(call) : call) ?? undefined);
    }
    if (!facts || facts.kind === 'macro' || facts.mayBeMacro) return walkUnknownMacro(this, call);
    return checkCall(this, call, this.shapeOfVar(facts), this.walkArguments(call));
  }

  /** `catch` and `finally` are special only in a `try`, so a function may have either name. */
  private isOwnFunction({ text }: Form, context: Context): boolean {
    if (text !== 'catch' && text !== 'finally') return false;
    return findLocal(context, text) !== undefined || this.scope.resolve(text).kind === 'var';
  }

  private walkArguments({ args, context, facts }: Call): (Shape | undefined)[] {
    if (args.length !== 2 || !OVER_ITEMS.has(tableName(facts))) return this.walkAll(args, context);
    const collection = this.walk(args[1], context);
    this.firstArguments.set(args[0], itemShape(collection));
    return [this.walk(args[0], context), collection];
  }
}

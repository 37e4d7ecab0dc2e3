/** Goes through a file's forms in the order in which they would be compiled, keeping track of the names in force. */
import type { Span } from '../../syntax/tree';
import { isDefiningName } from '../definition-traits';
import { CORE_NAME, type VarFacts } from '../facts';
import type { Complaint } from '../findings';
import { makeForm, splitName, valueAt, type Form } from '../forms';
import { checkCall, OVER_ITEMS } from '../lint/calls';
import { checkCondition } from '../lint/conditions';
import { checkDroppedAtom } from '../lint/dropped-values';
import { tableName } from '../lint/signatures';
import { checkDereferenced } from '../lint/types';
import { checkMacroAsValue, checkUse } from '../lint/uses';
import type { Local, Shorthand } from '../model';
import type { Meaning } from '../state/namespace-scope';
import { itemShape, shapeOf, type Shape } from '../shapes';
import { SPECIAL_FORMS } from '../special-forms';
import { noteAlteration } from './altered-vars';
import { findLocal, withLocal, type Call, type Context, type Position } from '../state/context';
import { walkKeyword, walkMap, walkQuoted, walkTemplate } from './data';
import { isInteropHead, walkInterop, walkStaticCall } from './interop';
import type { Ledger } from '../state/ledger';
import { noteIfKnown, noteMeaning } from '../state/names';
import { WalkState, type WalkSettings } from '../state/walk-state';
import { notePossibleNames, walkUnknownMacro } from './unknown-macros';

/** Walks a special form or a macro call, and says what it can of the value. */
export type Handler = (walker: Walker, call: Call) => Shape | undefined | void;

/** A key is a full name, or a plain one for `clojure.core`. Names that share a handler are separated by spaces. */
export type HandlerTable = Readonly<Record<string, Handler>>;

export interface BindingOptions extends Pick<Local, 'scope' | 'role' | 'arglists'> {
  readonly shape?: Shape;
  readonly shorthand?: Shorthand;
}

/** A threading macro nests as deep as it is long. Past this depth the rest is left out, to spare the stack. */
const MAX_DEPTH = 600;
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

export class Walker extends WalkState {
  private depth = 0;

  constructor(
    settings: WalkSettings,
    ledger: Ledger,
    private readonly handlers: ReadonlyMap<string, Handler>,
  ) {
    super(settings, ledger);
  }

  /** Reports a form whose syntax is wrong, and notes what names it can in it. */
  malformed(call: Call, span: Span, complaint: Complaint): undefined {
    this.report(call.context, span, 'malformed-form', complaint);
    this.walkOpaque(call.args, call.context);
    return undefined;
  }

  bind(symbol: Form, context: Context, { shape, shorthand, scope, role, arglists }: BindingOptions): Context {
    const className = this.walkMeta(symbol, context);
    const name = shorthand ? splitName(symbol.text.replace(/^:+/, '')).name : symbol.text;
    const local: Local = {
      name,
      form: symbol,
      scope,
      role,
      shape: className ? { type: shape?.type, className } : shape,
      arglists,
    };
    this.ledger.locals.push(local);
    if (role !== 'required') this.ledger.expectUse(symbol, context);
    const span = { start: symbol.end - name.length, end: symbol.end };
    this.ledger.note(span, { kind: 'local', name, local }, { role: 'definition', shorthand, tokenStart: symbol.start });
    return withLocal(context, local);
  }

  /** Binds names that a macro supplies, and that are written nowhere. Each form's span is where its name is in force. */
  assume(symbols: readonly Form[], outer: Context, shape?: Shape): Context {
    let context = outer;
    for (const form of symbols) {
      const local: Local = { name: form.text, form, scope: form, role: 'implicit', shape };
      this.ledger.locals.push(local);
      context = withLocal(context, local);
    }
    return context;
  }

  /** Gives the class of a type hint. */
  walkMeta({ meta }: Form, context: Context): string | undefined {
    let className: string | undefined;
    for (const form of meta) {
      const hint = form.kind === 'map' ? valueAt(form.items, ':tag') : form;
      if (hint?.kind === 'symbol') className = this.scope.resolveClass(hint.text)?.name;
      if (form.kind === 'symbol') noteIfKnown(this, form);
      else this.walkOpaque([form], context);
    }
    return className;
  }

  walk(form: Form, context: Context, position: Position = 'value'): Shape | undefined {
    if (this.depth > MAX_DEPTH) return undefined;
    this.depth++;
    const className = form.meta.length > 0 ? this.walkMeta(form, context) : undefined;
    const shape = this.dispatch(form, context, position);
    if (position === 'statement') checkDroppedAtom(this, form, shape, context);
    this.depth--;
    return className ? { type: shape?.type, className } : shape;
  }

  walkAll(forms: readonly Form[], context: Context): (Shape | undefined)[] {
    return forms.map((form) => this.walk(form, context));
  }

  walkOpaque(forms: readonly Form[], context: Context): undefined {
    this.walkAll(forms, { ...context, isOpaque: true });
  }

  /** As in `do`: only the last form's value is kept. */
  walkBody(forms: readonly Form[], context: Context, position: Position): Shape | undefined {
    let shape = shapeOf('nil');
    for (const [at, form] of forms.entries()) {
      shape = this.walk(form, context, at === forms.length - 1 || position === 'top' ? position : 'statement');
    }
    return shape;
  }

  walkTest(test: Form, context: Context): Shape | undefined {
    const shape = this.walk(test, context);
    checkCondition(this, test, shape, context);
    this.forgetShape(test, context);
    return shape;
  }

  /** A form that may be put in a call for a value that has been walked. */
  standIn(span: Span, shape: Shape | undefined): Form {
    const form = makeForm('opaque', span);
    this.standIns.set(form, shape);
    return form;
  }

  /** Resolves a symbol that is no local, and notes the use. */
  refer(symbol: Form, context: Context): Meaning {
    const meaning = this.scope.resolve(symbol.text);
    noteMeaning(this, symbol, meaning);
    const isBuiltIn = meaning.kind === 'var' && meaning.facts !== undefined && meaning.facts.source === undefined;
    if (!isBuiltIn && !context.inDefinition && !context.inComment) this.scope.noteLoadTimeCall(symbol.text);
    if (meaning.kind === 'unresolved') this.ledger.noteUnresolved(symbol, context, this.scope);
    else checkUse(this, symbol, meaning, context);
    return meaning;
  }

  handlerOf(name: string, namespace = CORE_NAME): Handler | undefined {
    const fullName = namespace === CORE_NAME ? name : `${namespace}/${name}`;
    return this.handlers.get(fullName.replace(/^(clojure|cljs)\.core\//, '').replace(/^cljs\./, 'clojure.'));
  }

  private dispatch(form: Form, context: Context, position: Position): Shape | undefined {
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
    const likeness = this.settings.config.lintAs.get(`${namespace}/${name}`);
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

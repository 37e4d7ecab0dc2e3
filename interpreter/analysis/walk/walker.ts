/** Goes through a file's forms in the order in which they would be compiled, keeping track of the names in force. */
import type { Span } from '../../syntax/tree';
import { CORE_NAME } from '../facts';
import type { Complaint } from '../findings';
import { makeForm, splitName, valueAt, type Form } from '../forms';
import { checkCondition } from '../lint/conditions';
import { checkDroppedAtom } from '../lint/dropped-values';
import { checkUse } from '../lint/uses';
import type { Local, Shorthand } from '../model';
import type { Meaning } from '../state/namespace-scope';
import { shapeOf, type Shape } from '../shapes';
import { withLocal, type Call, type Context, type Position } from '../state/context';
import type { Ledger } from '../state/ledger';
import { noteIfKnown, noteMeaning } from '../state/names';
import { WalkState, type WalkSettings } from '../state/walk-state';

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

export abstract class Walker extends WalkState {
  private depth = 0;

  constructor(
    settings: WalkSettings,
    ledger: Ledger,
    protected readonly handlers: ReadonlyMap<string, Handler>,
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

  protected abstract dispatch(form: Form, context: Context, position: Position): Shape | undefined;
}

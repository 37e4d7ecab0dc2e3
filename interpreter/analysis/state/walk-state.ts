/** What is known at a point of a walk through a file. The walker changes it, and the lint rules read it and report. */
import type { Span } from '../../syntax/tree';
import { lintAsIn, type LintConfig } from '../config';
import type { VarFacts, World } from '../facts';
import type { Complaint, Rule } from '../findings';
import type { Form } from '../forms';
import type { Local } from '../model';
import type { Shape } from '../shapes';
import { findLocal, type Context } from './context';
import { HiddenNames } from './hidden-names';
import type { Ledger } from './ledger';
import { NamespaceScope } from './namespace-scope';

export interface WalkSettings {
  readonly file: string;
  readonly text: string;
  readonly world: World;
  readonly config: LintConfig;
  /** Whether the file is ClojureScript or Babashka, which have names that Clojure lacks. */
  readonly isForeign: boolean;
  /** Whether this is a buffer with no file, which is evaluated a form at a time in the REPL's namespace. */
  readonly isScratch: boolean;
  /** For a walk that begins within the file: its namespaces, and the one that is in force there. */
  readonly resumed?: { readonly siblings: Map<string, NamespaceScope>; readonly name: string; readonly start: number };
}

const REPL_NAMESPACES = ['clojure.repl', 'clojure.pprint'];

export class WalkState {
  readonly file: string;
  readonly text: string;
  readonly world: World;
  readonly isForeign: boolean;
  readonly isScratch: boolean;
  readonly hiddenNames: HiddenNames;
  scope!: NamespaceScope;
  /** The values of the file's own vars. */
  readonly varShapes = new Map<VarFacts, Shape>();
  /** Forms that stand for a value which a macro has worked out already, as `doto` does. */
  readonly standIns = new Map<Form, Shape | undefined>();
  /** Calls that a threading macro made, whose arguments are not all written in them. */
  readonly threaded = new Map<Form, 'first' | 'last'>();
  /** For a function that is written in a call of `map` or the like: the item that it will be given. */
  readonly firstArguments = new Map<Form, Shape | undefined>();
  /** Vars that a later definition is expected to replace. */
  readonly declared = new Set<VarFacts>();
  /** Locals whose name a syntax quote holds without `~`. */
  readonly quotedLocals = new Set<Local>();
  private readonly namespaces: Map<string, NamespaceScope>;

  constructor(
    protected readonly settings: WalkSettings,
    readonly ledger: Ledger,
  ) {
    ({
      file: this.file,
      text: this.text,
      world: this.world,
      isForeign: this.isForeign,
      isScratch: this.isScratch,
    } = settings);
    const { resumed, world } = settings;
    this.hiddenNames = new HiddenNames(world);
    this.namespaces = resumed?.siblings ?? new Map();
    const user = this.enterNamespace('user', 0);
    if (resumed) this.enterNamespace(resumed.name, resumed.start);
    if (this.isScratch) for (const name of REPL_NAMESPACES) user.referredWhole.set(name, { excluded: new Set() });
  }

  /** `form` is the `ns` form, if that is what enters it. */
  enterNamespace(name: string, start: number, form?: Form): NamespaceScope {
    this.scope = this.ownNamespace(name);
    this.scope.form = form ?? this.scope.form;
    this.scope.lintAs = lintAsIn(this.settings.config, this.file, this.scope);
    this.ledger.scopes.push({ start, scope: this.scope });
    return this.scope;
  }

  /** A namespace that this file makes or adds to. */
  ownNamespace(name: string): NamespaceScope {
    const scope = this.namespaces.get(name) ?? new NamespaceScope(name, this.world, this.namespaces);
    this.namespaces.set(name, scope);
    return scope;
  }

  report(context: Context, span: Span, rule: Rule, complaint: Complaint): undefined {
    this.ledger.report(context, span, rule, complaint);
  }

  /** A form's text on one line, cut short for a message. */
  show({ start, end }: Span): string {
    const text = this.text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, ' ');
    return text.length > 40 ? `${text.slice(0, 39)}…` : text;
  }

  /** Code that tests or changes a name does not take it to be of one type, so the walk stops doing so too. */
  forgetShape({ kind, text }: Form, context: Context): undefined {
    if (kind !== 'symbol') return;
    const local = findLocal(context, text);
    const facts = this.scope.vars.get(text);
    if (local) local.shape = local.shape?.className ? { type: undefined, className: local.shape.className } : undefined;
    else if (facts) this.varShapes.delete(facts);
  }
}

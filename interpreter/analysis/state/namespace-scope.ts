/** The names in force in a namespace, and what a symbol means among them. */
import {
  CORE_NAME,
  simpleNameOf,
  type LoadTimeCall,
  type NamespaceFacts,
  type Site,
  type VarFacts,
  type World,
} from '../facts';
import { makeForm, splitName, type Form } from '../forms';
import { IMPLICIT_IMPORTS } from '../implicit-imports';

/** One library of a `require` or `use`. */
export interface Requirement {
  readonly namespace: string;
  readonly nameForm: Form;
  /** The whole `[a.b :as c]`, and the list that it is in. */
  readonly spec: Form;
  readonly clause: Form;
  readonly referred: Referral[];
}

export interface Referral {
  readonly requirement: Requirement;
  readonly name: string;
  readonly form: Form;
  /** The vector that it is in. */
  readonly list: Form;
}

export interface Import {
  readonly className: string;
  readonly form: Form;
  /** The form that it is an item of. A type that the file defines has none. */
  readonly list?: Form;
}

/** `through` holds the forms that brought the name in, which are thereby used. */
export type Meaning =
  | {
      readonly kind: 'var';
      readonly namespace: string;
      readonly name: string;
      /** This is undefined where the var may well exist, but cannot be seen. */
      readonly facts: VarFacts | undefined;
      readonly through: readonly Form[];
    }
  | { readonly kind: 'class'; readonly name: string; readonly through: readonly Form[] }
  | { readonly kind: 'static'; readonly owner: string; readonly name: string; readonly through: readonly Form[] }
  | {
      readonly kind: 'missing-var';
      readonly namespace: string;
      readonly name: string;
      readonly through: readonly Form[];
    }
  | { readonly kind: 'unresolved'; readonly through: readonly Form[] };

const PRIMITIVE_ARRAY = /^(boolean|byte|char|short|int|long|float|double)\/[1-9]$/;
const UNRESOLVED: Meaning = { kind: 'unresolved', through: [] };

/** Stands for the form that brought a name in, where that is in another file. */
const ELSEWHERE = makeForm('opaque', { start: -1, end: -1 });

function looksLikeClass(text: string): boolean {
  return /\.[A-Z][^.]*$/.test(text);
}

export function mayDefine({ isOpen, possibleNames }: NamespaceFacts, name: string): boolean {
  // A macro that makes a record or type also makes its constructors.
  return isOpen || [name, name.replace(/^(map)?->/, '')].some((each) => possibleNames?.has(each));
}

export class NamespaceScope implements NamespaceFacts {
  readonly vars = new Map<string, VarFacts>();
  readonly possibleNames = new Set<string>();
  readonly loadTimeCalls = new Map<string, LoadTimeCall>();
  readonly alteredVars = new Set<string>();
  readonly loadedPaths: string[] = [];
  readonly requirements: Requirement[] = [];
  readonly aliases = new Map<string, Requirement>();
  readonly referrals = new Map<string, Referral>();
  /** The namespaces whose public vars are all referred, but for those excluded. */
  readonly referredWhole = new Map<string, { excluded: ReadonlySet<string>; spec?: Form }>([
    [CORE_NAME, { excluded: new Set() }],
  ]);
  readonly imports = new Map<string, Import>();
  isOpen = false;
  doc: string | undefined;
  site: Site | undefined;
  /** Its `ns` form. */
  form: Form | undefined;
  /** From a macro's full name to that of the macro which it is written like here. */
  lintAs: ReadonlyMap<string, string> = new Map();

  constructor(
    readonly name: string,
    readonly world: World,
    /** The namespaces of the same file. */
    private readonly siblings: ReadonlyMap<string, NamespaceScope>,
  ) {}

  /** Makes a copy for a walk to go on with, which has only the vars that `keeps` accepts. */
  copy(
    world: World,
    siblings: ReadonlyMap<string, NamespaceScope>,
    keeps: (facts: VarFacts) => boolean,
  ): NamespaceScope {
    const { vars, possibleNames, requirements, aliases, referrals, referredWhole, imports } = this;
    return Object.assign(new NamespaceScope(this.name, world, siblings), this, {
      world,
      siblings,
      vars: new Map([...vars].filter(([, facts]) => keeps(facts))),
      possibleNames: new Set(possibleNames),
      loadTimeCalls: new Map(),
      alteredVars: new Set(),
      loadedPaths: [],
      requirements: [...requirements],
      aliases: new Map(aliases),
      referrals: new Map(referrals),
      referredWhole: new Map(referredWhole),
      imports: new Map(imports),
    });
  }

  /** Leaves out the forms, since a summary is kept for every file and they would fill the memory. */
  summary(): NamespaceFacts {
    const { name, doc, vars, isOpen, possibleNames, loadTimeCalls, alteredVars, loadedPaths, site } = this;
    const mappings: NamespaceFacts['mappings'] = {
      required: this.requirements.map(({ namespace }) => namespace),
      aliases: [...this.aliases].map(([alias, { namespace }]) => [alias, namespace]),
      referrals: [...this.referrals].map(([local, each]) => [local, each.requirement.namespace, each.name]),
      referredWhole: [...this.referredWhole].map(([namespace, { excluded }]) => [namespace, excluded]),
      imports: [...this.imports.values()].map(({ className }) => className),
    };
    return { name, doc, vars, isOpen, possibleNames, loadTimeCalls, alteredVars, loadedPaths, site, mappings };
  }

  /** Takes in what other files put into this namespace. The vars of `exceptFile` are left out. */
  adopt({ vars, possibleNames = new Set(), mappings }: NamespaceFacts, exceptFile?: string): void {
    for (const facts of vars.values())
      if (exceptFile === undefined || facts.site?.file !== exceptFile) this.vars.set(facts.name, facts);
    for (const name of possibleNames) this.possibleNames.add(name);
    if (!mappings) return;
    const of = (namespace: string): Requirement => ({
      namespace,
      nameForm: ELSEWHERE,
      spec: ELSEWHERE,
      clause: ELSEWHERE,
      referred: [],
    });
    const addNew = <Entry>(table: Map<string, Entry>, key: string, entry: Entry): void => {
      if (!table.has(key)) table.set(key, entry);
    };
    for (const namespace of mappings.required) this.requirements.push(of(namespace));
    for (const [alias, namespace] of mappings.aliases) addNew(this.aliases, alias, of(namespace));
    for (const [local, namespace, name] of mappings.referrals)
      addNew(this.referrals, local, { requirement: of(namespace), name, form: ELSEWHERE, list: ELSEWHERE });
    for (const [namespace, excluded] of mappings.referredWhole)
      if (!this.referredWhole.get(namespace)?.spec) this.referredWhole.set(namespace, { excluded });
    for (const className of mappings.imports)
      addNew(this.imports, simpleNameOf(className), { className, form: ELSEWHERE });
  }

  /** This namespace as far as it has been read, or another. */
  factsOf(namespace: string): NamespaceFacts | undefined {
    if (namespace === this.name) return this;
    const sibling = this.siblings.get(namespace);
    // Without an `ns` form here, the namespace's real text may be elsewhere.
    return sibling?.form ? sibling : (this.world.namespace(namespace) ?? sibling);
  }

  /** The namespace that the part of a name before its slash stands for, whether or not there is one. */
  namespaceFor(qualifier: string): string {
    return this.aliases.get(qualifier)?.namespace ?? qualifier;
  }

  requires(namespace: string): boolean {
    return (
      namespace === CORE_NAME ||
      this.siblings.has(namespace) ||
      this.requirements.some((each) => each.namespace === namespace)
    );
  }

  /** Whether this file may put the name into another namespace, as `intern` does. */
  adds(namespace: string, name: string): boolean {
    const sibling = this.siblings.get(namespace);
    return (
      sibling !== undefined && (sibling.vars.has(name) ? sibling !== this.factsOf(namespace) : mayDefine(sibling, name))
    );
  }

  noteLoadTimeCall(callee: string, stems: readonly string[] = [], isTopLevel = false): void {
    const known = this.loadTimeCalls.get(callee) ?? { stems: new Set(), isTopLevel, isOnlyExpanded: false };
    this.loadTimeCalls.set(callee, known);
    known.isOnlyExpanded = false;
    known.isTopLevel ||= isTopLevel;
    for (const stem of stems) known.stems.add(stem);
  }

  /**
   * Notes a call inside a definition. If it is a macro's, a `def` that it writes makes its var as soon as it is
   * compiled.
   */
  noteExpansion(callee: string): void {
    if (!this.loadTimeCalls.has(callee))
      this.loadTimeCalls.set(callee, { stems: new Set(), isTopLevel: false, isOnlyExpanded: true });
  }

  /** Whether a name that does not resolve may be there when the code runs. */
  mayHave(name: string): boolean {
    return [this.name, ...this.referredWhole.keys()].some((namespace) => {
      const facts = this.factsOf(namespace);
      return !facts || mayDefine(facts, name);
    });
  }

  resolve(text: string): Meaning {
    const { qualifier, name } = splitName(text);
    if (qualifier === undefined) return this.resolveVar(name) ?? this.resolveClass(name) ?? UNRESOLVED;
    if (PRIMITIVE_ARRAY.test(text)) return { kind: 'class', name: text, through: [] };
    const alias = this.aliases.get(qualifier);
    const owner = alias ? undefined : this.resolveClass(qualifier);
    if (owner && (this.imports.has(qualifier) || !qualifier.includes('.') || looksLikeClass(qualifier))) {
      return { kind: 'static', owner: owner.name, name, through: owner.through };
    }
    const namespace = this.namespaceFor(qualifier);
    const requirement = alias ?? this.requirements.find((each) => each.namespace === namespace);
    const facts = this.factsOf(namespace);
    if (!facts && !requirement) return UNRESOLVED;
    const through = requirement ? [requirement.spec] : [];
    const found = facts?.vars.get(name);
    if (facts && !found && !mayDefine(facts, name)) return { kind: 'missing-var', namespace, name, through };
    return { kind: 'var', namespace, name, facts: found, through };
  }

  /** Any name with a dot may be a class on the JVM. */
  resolveClass(text: string): Extract<Meaning, { kind: 'class' }> | undefined {
    const imported = this.imports.get(text);
    if (imported) return { kind: 'class', name: imported.className, through: [imported.form] };
    const name = text.indexOf('.') > 0 ? text : IMPLICIT_IMPORTS.get(text);
    return name === undefined ? undefined : { kind: 'class', name, through: [] };
  }

  private resolveVar(name: string): Meaning | undefined {
    const own = this.vars.get(name);
    if (own && own.kind !== 'type') return { kind: 'var', namespace: this.name, name, facts: own, through: [] };
    const referral = this.referrals.get(name);
    if (referral) {
      const { namespace, spec } = referral.requirement;
      const facts = this.factsOf(namespace)?.vars.get(referral.name);
      return { kind: 'var', namespace, name: referral.name, facts, through: [referral.form, spec] };
    }
    // The compiler finds these two in any namespace, so that it is always possible to leave one.
    if (name === 'ns' || name === 'in-ns')
      return { kind: 'var', namespace: CORE_NAME, name, facts: this.factsOf(CORE_NAME)?.vars.get(name), through: [] };
    let found: Meaning | undefined;
    // A later namespace takes a name over from an earlier one.
    for (const [namespace, { excluded, spec }] of this.referredWhole) {
      const facts = excluded.has(name) ? undefined : this.factsOf(namespace)?.vars.get(name);
      if (!facts || facts.isPrivate || facts.kind === 'type') continue;
      found = { kind: 'var', namespace, name, facts, through: spec ? [spec] : [] };
    }
    return found;
  }
}

/** Finds how a file can write a name of another namespace, and gathers what its `ns` form must gain for that. */
import { withoutMeta, type Collection, type Span } from '../../../syntax/tree';
import { CORE_NAME, simpleNameOf } from '../../facts';
import { IMPLICIT_IMPORTS } from '../../implicit-imports';
import { aliasesOf } from '../../ns-edits';
import { baseNameOf } from '../../queries/rename-sites';
import type { NamespaceScope, Requirement } from '../../state/namespace-scope';
import type { Code, VarName } from '../code/code';
import { atomAt, holds, isCollection, platformOf } from '../code/nodes';
import type { Outcome } from '../refactoring';
import type { Swap } from '../rewriting/layout';
import { outcomeOf, rewrite, type FileSwaps } from '../rewriting/rewrite';
import { nsSwaps, type AddedRequirement } from './ns-form';
import { unusedIn, type Unused } from './unused-entries';

export interface Spelling {
  /** The alias to use if a new one is needed, and it is free. */
  readonly alias?: string;
  /** The feature of the reader conditional that the name will be in. */
  readonly platform?: string;
}

export class NamespaceEditor {
  readonly scope: NamespaceScope;
  readonly form: Collection | undefined;
  private readonly required = new Map<string, AddedRequirement>();
  private readonly imported = new Set<string>();
  private readonly excluded = new Set<string>();
  private readonly droppedReferrals = new Set<string>();

  constructor(
    readonly code: Code,
    readonly isNew = false,
  ) {
    const named = code.analysis.scopes.filter(({ scope }) => scope.form);
    this.scope = (named.at(0) ?? code.analysis.scopes[0]).scope;
    const node = code.tree.children.map(withoutMeta).find(({ start }) => start === this.scope.form?.start);
    const isAlone = code.analysis.scopes.every(({ scope, start }) => scope === this.scope || start === 0);
    this.form = isAlone && isCollection(node, '(') ? node : undefined;
  }

  /** Whether a span is in the `ns` form. */
  holds(span: Span): boolean {
    return this.scope.form !== undefined && holds(this.scope.form, span);
  }

  checkEditable(): Collection {
    if (this.form) return this.form;
    throw new Error(`${baseNameOf(this.code.file)} would need a change to its ns form, and does not have exactly one.`);
  }

  /** An alias of the namespace that holds on the platform, whether or not it loads the namespace. */
  aliasOf(namespace: string, platform?: string): string | undefined {
    return [...this.scope.aliases].find(
      ([, each]) => each.namespace === namespace && this.isInForce(each, platform),
    )?.[0];
  }

  /** Sees to it that the namespace is loaded. */
  require(namespace: string, platform?: string): void {
    const isLoaded = this.scope.requirements.some(
      (each) =>
        each.namespace === namespace &&
        this.isInForce(each, platform) &&
        !this.code.textOf(each.spec).includes(':as-alias'),
    );
    if (!isLoaded && namespace !== this.scope.name && namespace !== CORE_NAME) this.addition(namespace, platform);
  }

  alias(namespace: string, alias: string, platform?: string): void {
    this.addition(namespace, platform).alias = alias;
  }

  /** Gives `alias/name`, and requires the namespace with an alias if need be. */
  qualified({ namespace, name }: VarName, { alias, platform }: Spelling = {}): string {
    if (namespace === this.scope.name || namespace === CORE_NAME) return `${namespace}/${name}`;
    const known = this.aliasOf(namespace, platform);
    if (known) this.require(namespace, platform);
    return `${known ?? (this.addition(namespace, platform).alias ??= this.freeAlias(namespace, alias)) ?? namespace}/${name}`;
  }

  /** Makes the plain name mean the var, unless it has another meaning that stays. Tells whether it did. */
  refer({ namespace, name }: VarName, platform?: string): boolean {
    const meaning = this.scope.resolve(name);
    const current = meaning.kind === 'var' ? `${meaning.namespace}/${meaning.name}` : undefined;
    if (current === `${namespace}/${name}` && areReadFor(this.code, meaning.through, platform)) return true;
    const isFree = meaning.kind === 'unresolved' || this.droppedReferrals.has(current ?? '');
    const isContested = [...this.required].some(([other, { referred }]) => other !== namespace && referred.has(name));
    if (!isFree || isContested) return false;
    this.addition(namespace, platform).referred.add(name);
    return true;
  }

  /** Notes that the plain name no longer means the var, and takes it out of `:refer`. */
  dropReferral({ namespace, name }: VarName): void {
    const referral = [...this.scope.referrals].find(
      ([, each]) => each.requirement.namespace === namespace && each.name === name,
    );
    if (
      referral &&
      (referral[0] !== name || !this.holds(referral[1].form) || referral[1].requirement.nameForm.text !== namespace)
    )
      throw new Error(
        `${name} is referred at ${this.code.placeOf(referral[1].form)} in a way that cannot be rewritten.`,
      );
    this.droppedReferrals.add(`${namespace}/${name}`);
  }

  /** Gives the name to write for a class. A `.cljc` file has the full name, which needs no reader conditional. */
  className(full: string, { imports = this.code.dialect === 'clj' } = {}): string {
    const simple = simpleNameOf(full);
    if (this.scope.resolveClass(simple)?.name === full) return simple;
    const isTaken =
      this.scope.resolve(simple).kind !== 'unresolved' ||
      IMPLICIT_IMPORTS.has(simple) ||
      [...this.imported].some((each) => each !== full && simpleNameOf(each) === simple);
    if (isTaken || !imports || !this.form) return full;
    this.imported.add(full);
    return simple;
  }

  excludeFromCore(name: string): void {
    const meaning = this.scope.resolve(name);
    if (meaning.kind === 'var' && meaning.namespace === CORE_NAME) this.excluded.add(name);
  }

  swaps(unused?: Unused, sorts = false): Swap[] {
    const { required, imported, excluded, scope } = this;
    const referred = [...scope.referrals.values()].map(({ requirement, name }) => `${requirement.namespace}/${name}`);
    const referrals = new Set([
      ...referred.filter((each) => this.droppedReferrals.has(each)),
      ...(unused?.referrals ?? []),
    ]);
    if (required.size + imported.size + excluded.size + referrals.size === 0 && !(unused && this.form)) return [];
    const removed = { namespaces: unused?.namespaces ?? new Map(), classes: unused?.classes ?? new Set(), referrals };
    return nsSwaps(this.code, this.checkEditable(), { required, imported, excluded, removed, sorts });
  }

  private isInForce({ nameForm }: Requirement, platform: string | undefined): boolean {
    return this.holds(nameForm) && areReadFor(this.code, [nameForm], platform);
  }

  private addition(namespace: string, wanted: string | undefined): AddedRequirement {
    const platform = this.code.dialect === 'cljc' && wanted !== ':default' ? wanted : undefined;
    const addition = this.required.get(namespace) ?? { referred: new Set<string>(), platform };
    if (addition.platform !== platform) addition.platform = undefined;
    this.required.set(namespace, addition);
    return addition;
  }

  private freeAlias(namespace: string, preferred: string | undefined): string | undefined {
    const written = this.code.analysis.occurrences.flatMap(({ target }) =>
      target.kind === 'alias' && target.namespace !== namespace ? target.name : [],
    );
    const taken = new Set([...written, ...[...this.required.values()].map(({ alias }) => alias), this.scope.name]);
    const candidates = [preferred, ...aliasesOf(namespace), namespace.split('.').slice(-2).join('.')];
    return candidates.find((alias) => alias !== undefined && alias !== namespace && !taken.has(alias));
  }
}

/** Whether these forms of the `ns` form are read wherever code for the platform is. */
function areReadFor(code: Code, forms: readonly Span[], platform: string | undefined): boolean {
  return forms.every(({ start }) => {
    const atom = code.dialect === 'cljc' ? atomAt(code.tree, start + 1) : undefined;
    return ((atom && platformOf(atom)) ?? platform) === platform;
  });
}

export interface EditedFile {
  readonly editor: NamespaceEditor;
  readonly swaps: readonly Swap[];
}

/** As `outcomeOf`, with the changes to the `ns` forms. What the change leaves unused there is taken out. */
export function outcomeAcross(
  title: string,
  files: readonly EditedFile[],
  homeOf?: (named: VarName) => string,
): Outcome {
  const withNs = ({ editor, swaps }: EditedFile, unused?: Unused): FileSwaps => ({
    code: editor.code,
    isNew: editor.isNew,
    swaps: [...editor.swaps(unused), ...swaps],
  });
  const drafts = rewrite(files.map((file) => withNs(file)));
  const cleaned = files.map((file, at) => {
    const { editor } = file;
    if (!editor.form || drafts[at].edits.length === 0) return withNs(file);
    const [before, after] = [
      unusedIn(editor.code, editor.scope),
      unusedIn(drafts[at].after, new NamespaceEditor(drafts[at].after).scope),
    ];
    return withNs(file, {
      namespaces: new Map([...after.namespaces].filter(([name]) => !before.namespaces.has(name))),
      referrals: new Set([...after.referrals].filter((name) => !before.referrals.has(name))),
      classes: new Set([...after.classes].filter((name) => !before.classes.has(name))),
    });
  });
  return outcomeOf(title, cleaned, homeOf);
}

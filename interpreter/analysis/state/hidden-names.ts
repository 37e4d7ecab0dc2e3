/** Judges whether a name that no text defines is made when its namespace loads, by a macro or by a function. */
import { isDefiningName, traitsOf, type DefinitionTraits } from '../definition-traits';
import type { NamespaceFacts, VarFacts, World } from '../facts';
import { splitName } from '../forms';
import { mayDefine, NamespaceScope } from './namespace-scope';

/** A `likely` name is not reported. A `possible` one gets a warning that names the call which may define it. */
export type Chance = { readonly kind: 'none' | 'likely' } | { readonly kind: 'possible'; readonly callee: string };

const NO_CHANCE: Chance = { kind: 'none' };
const LIKELY: Chance = { kind: 'likely' };

/** How far a macro's helpers, and their helpers, are followed. Further off, nearly every large library has an `eval`. */
const MAX_HELPER_DEPTH = 3;
/** The names of macros that bring in the vars of other namespaces. */
const IMPORTING = /\b(import|intern|immigrate|refer|require|export)/;

/** What the calls of one macro or function may define. */
interface Yield {
  readonly callee: string;
  /** `derived` names are built from the arguments, as `->User` is from `User`. */
  readonly extent: 'quoted' | 'derived' | 'anything';
  readonly quotedNames: readonly ReadonlySet<string>[];
  readonly stems: readonly string[];
}

/** Whether the stem is a whole word, or a run of words, of the name. */
function isBuiltFrom(name: string, stem: string): boolean {
  const words = (text: string): string =>
    `-${text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-')}-`.replace(/-+/g, '-');
  return words(stem) !== '-' && words(name).includes(words(stem));
}

export class HiddenNames {
  private readonly yields = new Map<NamespaceFacts, readonly Yield[]>();
  private readonly scopes = new Map<NamespaceFacts, NamespaceScope>();

  constructor(private readonly world: World) {}

  /** Judges a plain name, which may also come from a namespace that is referred whole. */
  inScope(scope: NamespaceScope, name: string): Chance {
    const chances = [scope.name, ...scope.referredWhole.keys()].map((each) => this.inNamespace(scope, each, name));
    return (
      chances.find(({ kind }) => kind === 'likely') ?? chances.find(({ kind }) => kind === 'possible') ?? NO_CHANCE
    );
  }

  inNamespace(from: NamespaceScope, namespace: string, name: string): Chance {
    const facts = from.factsOf(namespace);
    if (!facts || mayDefine(facts, name) || from.adds(namespace, name)) return LIKELY;
    // A namespace that defines nothing may be there for one that it requires to fill.
    const fillers = facts.mappings && [...facts.vars.values()].length === 0 ? facts.mappings.required : [];
    const yields = [facts, ...fillers.flatMap((each) => from.factsOf(each) ?? [])].flatMap((each) =>
      this.yieldsIn(from, each),
    );
    const isLikely = ({ extent, quotedNames, stems }: Yield): boolean =>
      extent === 'anything' ||
      quotedNames.some((names) => names.has(name.replace(/^(map)?->/, '')) || names.has(name)) ||
      (extent === 'derived' && stems.some((stem) => isBuiltFrom(name, stem)));
    if (yields.some(isLikely)) return LIKELY;
    const doubt = yields.find(({ extent }) => extent === 'derived');
    return doubt ? { kind: 'possible', callee: doubt.callee } : NO_CHANCE;
  }

  private yieldsIn(from: NamespaceScope, facts: NamespaceFacts): readonly Yield[] {
    const yields = this.yields.get(facts) ?? this.readYields(from, facts);
    this.yields.set(facts, yields);
    return yields;
  }

  private readYields(from: NamespaceScope, facts: NamespaceFacts): Yield[] {
    if (!facts.loadTimeCalls?.size) return [];
    const scope = this.scopeOf(facts);
    return [...facts.loadTimeCalls].flatMap(([callee, { stems, isTopLevel, isOnlyExpanded }]): Yield | [] => {
      const meaning = scope.resolve(callee);
      if (meaning.kind !== 'var' && meaning.kind !== 'missing-var') return [];
      const called = meaning.kind === 'var' ? meaning.facts : undefined;
      if (isOnlyExpanded && !(called?.kind === 'macro' && traitsOf(called).writesDefinitions)) return [];
      const reached = called ? this.reach(from, called) : [];
      const extent = called
        ? extentOf(called, reached, stems.size > 0)
        : guessedExtent(splitName(callee).name, isTopLevel);
      const quotedNames = reached.map((traits) => traits.quotedNames);
      return extent ? { callee, extent, quotedNames, stems: [...stems] } : [];
    });
  }

  /** The traits of a var and of its helpers. */
  private reach(from: NamespaceScope, root: VarFacts): DefinitionTraits[] {
    const depths = new Map([[root, 0]]);
    for (const [facts, depth] of depths) {
      const home = depth < MAX_HELPER_DEPTH && facts.source !== undefined ? from.factsOf(facts.namespace) : undefined;
      if (!home) continue;
      for (const mention of traitsOf(facts).mentions) {
        const meaning = this.scopeOf(home).resolve(mention);
        const helper = meaning.kind === 'var' ? meaning.facts : undefined;
        if (helper?.source !== undefined && !depths.has(helper)) depths.set(helper, depth + 1);
      }
    }
    return [...depths.keys()].map(traitsOf);
  }

  private scopeOf(facts: NamespaceFacts): NamespaceScope {
    if (facts instanceof NamespaceScope) return facts;
    let scope = this.scopes.get(facts);
    if (!scope) {
      this.scopes.set(facts, (scope = new NamespaceScope(facts.name, this.world, new Map())));
      scope.adopt(facts);
    }
    return scope;
  }
}

/** Guesses for a callee whose source is missing. One whose value is used is taken for a function. */
function guessedExtent(name: string, isTopLevel: boolean): Yield['extent'] | undefined {
  if (!isTopLevel && !isDefiningName(name)) return undefined;
  return IMPORTING.test(name) ? 'anything' : 'derived';
}

/** Gives undefined where the call defines no name. */
function extentOf(
  called: VarFacts,
  reached: readonly DefinitionTraits[],
  hasStems: boolean,
): Yield['extent'] | undefined {
  const any = (trait: keyof DefinitionTraits): boolean => reached.some((traits) => traits[trait] === true);
  if (any('altersNamespace')) return 'anything';
  if (called.kind !== 'macro' && !called.mayBeMacro) return any('evaluates') ? 'anything' : undefined;
  if (!any('writesDefinitions')) return undefined;
  if (reached.some((each) => each.writesDefinitions && (each.makesNames || each.evaluates))) return 'anything';
  if (!any('makesNames')) return 'quoted';
  return hasStems ? 'derived' : 'anything';
}

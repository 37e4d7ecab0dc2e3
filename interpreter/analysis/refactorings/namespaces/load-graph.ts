/** Which namespaces load which, and whether loading one does more than define its own vars. */
import { headOf, parse, formsOf, withoutMeta, type Node } from '../../../syntax/tree';
import type { Codebase } from '../../codebase';
import { isDefiningName } from '../../definition-traits';
import { simpleNameOf, type NamespaceFacts, type World } from '../../facts';
import { splitName } from '../../forms';
import { isJvmOnlyNamespace } from '../../jvm-only';
import { classNameIn } from '../../state/names';
import type { Code } from '../code/code';
import { branchesOf, callItems, isConditional, itemsOf, wordOf } from '../code/nodes';

/** The namespaces that requiring these ones loads, each with the one that requires it first. */
export function loadedBy(world: World, roots: readonly string[]): Map<string, string | undefined> {
  const loaded = new Map<string, string | undefined>(roots.map((root) => [root, undefined]));
  for (const namespace of loaded.keys())
    for (const required of world.namespace(namespace)?.mappings?.required ?? [])
      if (!loaded.has(required)) loaded.set(required, namespace);
  return loaded;
}

/** The chain of requires from one namespace to another, both included, if there is one. */
export function loadPath(world: World, from: string, to: string): string[] | undefined {
  const loaded = loadedBy(world, [from]);
  const path: string[] = [];
  for (let at: string | undefined = to; at !== undefined && loaded.has(at); at = loaded.get(at)) path.unshift(at);
  return path.length > 0 ? path : undefined;
}

/** A namespace or a library's class that cannot be found, and that loading the namespace needs beyond what is `known`. */
export function missingFor(world: World, namespace: string, known: ReadonlyMap<string, unknown>): string | undefined {
  const loaded = [...loadedBy(world, [namespace]).keys()];
  const added = loaded.filter((each) => !known.has(each));
  const isFound = (className: string): boolean =>
    /^(javax?|clojure\.lang|goog)\./.test(className) ||
    world.members(className) !== undefined ||
    loaded.some((each) => className === classNameIn(each, simpleNameOf(className)));
  const imports = added.flatMap((each) => world.namespace(each)?.mappings?.imports ?? []);
  return added.find((each) => each !== namespace && !world.namespace(each)) ?? imports.find((each) => !isFound(each));
}

const HARMLESS = new Set(['ns', 'declare', 'comment', 'set!', 'import', 'require']);

function isHarmless(form: Node, facts: NamespaceFacts): boolean {
  if (isConditional(form))
    return branchesOf(form)
      .flatMap(({ node }) => (form.marker === '#?@' ? itemsOf(node, '[') : node))
      .every((each) => isHarmless(each, facts));
  const head = headOf(withoutMeta(form))?.text;
  if (head === undefined) return true;
  const [, subject, ...rest] = callItems(form);
  const isOwn = (node: Node | undefined): boolean => facts.vars.has(wordOf(node) ?? '');
  // What a namespace adds to its own multimethods and protocols matters only to code that requires it anyway.
  if (head === 'defmethod' || head === 'extend-protocol') return isOwn(subject);
  if (head === 'extend-type' || head === 'extend') return rest.filter((each) => each.kind === 'symbol').every(isOwn);
  const maker = headOf(rest.at(-1) ?? form)?.text ?? 'atom';
  // By custom, these are written for what working out their values does.
  if (head === 'defonce') return /^(atom|ref|agent|delay|promise)$/.test(maker);
  if (head === 'def') return !maker.endsWith('!') && !wordOf(subject)?.startsWith('_');
  return (
    HARMLESS.has(head) ||
    (isDefiningName(head) &&
      splitName(head).qualifier === undefined &&
      !facts.vars.has(head) &&
      !facts.mappings?.referrals.some(([name]) => name === head))
  );
}

const knownEffects = new WeakMap<NamespaceFacts, boolean>();

/** Whether loading the namespace itself may register something, such as a method or a spec. One that is missing may. */
export function hasLoadEffects(codebase: Codebase, world: World, namespace: string): boolean {
  const facts = world.namespace(namespace);
  if (!facts?.site) return !facts && !isJvmOnlyNamespace(namespace);
  let hasEffects = knownEffects.get(facts);
  if (hasEffects === undefined) {
    const forms = formsOf(parse(codebase.textOf(facts.site.file) ?? ''));
    knownEffects.set(facts, (hasEffects = facts.isOpen || !forms.every((form) => isHarmless(form, facts))));
  }
  return hasEffects;
}

/**
 * Of these namespaces, required in this order, gives those that bring in effects of the project's own code. A library
 * cannot know what is required beside it, so its place is taken not to matter.
 */
export function firstToLoadEffects({ codebase, file }: Code, required: readonly string[]): Set<string> {
  const world = codebase.worldOf(file);
  const own = new Set(codebase.editableFiles());
  const loaded = new Set<string>();
  const hasOwnEffects = (namespace: string): boolean =>
    own.has(world.namespace(namespace)?.site?.file ?? '') && hasLoadEffects(codebase, world, namespace);
  return new Set(
    required.filter((namespace) => {
      const added = [...loadedBy(world, [namespace]).keys()].filter((each) => !loaded.has(each));
      for (const each of added) loaded.add(each);
      return added.some(hasOwnEffects);
    }),
  );
}

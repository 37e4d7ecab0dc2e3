/** Which namespaces load which, and whether loading one does more than define its own vars. */
import { descendants, headOf, parse, formsOf, withoutMeta, type Node } from '../../../syntax/tree';
import type { Codebase } from '../../codebase';
import { isDefiningName } from '../../definition-traits';
import { simpleNameOf, type NamespaceFacts, type World } from '../../facts';
import { splitName } from '../../forms';
import { isJvmOnlyNamespace } from '../../jvm-only';
import { classNameIn } from '../../state/names';
import type { Code } from '../code/code';
import { branchesOf, callItems, isConditional, itemsOf, symbolsIn, wordOf } from '../code/nodes';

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

const simpleName = (node: Node | undefined): string => splitName(wordOf(node) ?? '').name.replace(/.*\./, '');

/** Names what a form registers, without the qualifiers, which differ from file to file. */
function registrationsIn(form: Node, text: string): string[] {
  const [head, subject, ...rest] = callItems(form);
  const [name, others] = [simpleName(subject), rest.filter((each) => each.kind === 'symbol').map(simpleName)];
  switch (simpleName(head)) {
    case 'defmethod':
      return rest.slice(0, 1).map((value) => `${name} ${simpleName(value) || text.slice(value.start, value.end)}`);
    case 'extend-protocol':
      return others.map((type) => `${name} ${type}`);
    case 'extend-type':
    case 'extend':
      return others.map((protocol) => `${protocol} ${name}`);
    case 'def':
      return subject?.kind === 'keyword' && !subject.text.startsWith('::') ? [subject.text] : [];
    case 'alter-var-root':
      return subject ? symbolsIn(subject).slice(-1).map(simpleName) : [];
    default:
      return [];
  }
}

const knownRegistrations = new WeakMap<NamespaceFacts, ReadonlySet<string>>();

/** The methods, protocol extensions, specs and roots of vars that a namespace sets, and that another could replace. */
function registrationsOf(codebase: Codebase, facts: NamespaceFacts | undefined): ReadonlySet<string> {
  if (!facts?.site) return new Set();
  let found = knownRegistrations.get(facts);
  if (!found) {
    const text = codebase.textOf(facts.site.file) ?? '';
    found = new Set([...descendants(parse(text))].flatMap((form) => registrationsIn(form, text)));
    knownRegistrations.set(facts, found);
  }
  return found;
}

/**
 * Of these namespaces, required in this order, gives those whose place may matter. They bring in effects of the
 * project's own code, or a library that registers the same thing as another.
 */
export function firstToLoadEffects({ codebase, file }: Code, required: readonly string[]): Set<string> {
  const world = codebase.worldOf(file);
  const own = new Set(codebase.editableFiles());
  const loaded = new Set<string>();
  const effectful = new Set<string>();
  const firstToRegister = new Map<string, string>();
  for (const root of required)
    for (const namespace of loadedBy(world, [root]).keys()) {
      if (loaded.has(namespace)) continue;
      loaded.add(namespace);
      const facts = world.namespace(namespace);
      if (own.has(facts?.site?.file ?? '') && hasLoadEffects(codebase, world, namespace)) effectful.add(root);
      for (const registration of registrationsOf(codebase, facts)) {
        const rival = firstToRegister.get(registration) ?? root;
        if (rival !== root) effectful.add(rival).add(root);
        firstToRegister.set(registration, rival);
      }
    }
  return effectful;
}

/** What an alias or a name in the text stands for: in the current namespace, or as `*reader-resolver*` says. */
import { cast, currentNamespace, invokeMethod, JavaClass, READER_RESOLVER, Sym, symbol } from '../values';

function ask(method: string, ...names: string[]): Sym | null {
  const answer = invokeMethod(READER_RESOLVER.deref(), method, ...names.map(symbol));
  return answer === null ? null : cast(answer, Sym);
}

const hasResolver = (): boolean => READER_RESOLVER.deref() !== null;

/** The name of the namespace that `::alias/x` means, or that `::x` means where there is no alias. */
export function namespaceNameFor(alias: string | null): string | undefined {
  if (hasResolver()) return (alias === null ? ask('currentNS') : ask('resolveAlias', alias))?.name;
  return (alias === null ? currentNamespace() : currentNamespace().aliases.get(alias))?.name;
}

function qualifierFor(written: string): string | undefined {
  if (hasResolver()) return (ask('resolveClass', written) ?? ask('resolveAlias', written))?.name;
  const owner = currentNamespace().lookup(written);
  return (owner instanceof JavaClass ? owner : currentNamespace().resolveNamespace(written))?.name;
}

function meaningOf(name: string): Sym | null {
  if (hasResolver()) return ask('resolveClass', name) ?? ask('resolveVar', name);
  const meaning = currentNamespace().lookup(name);
  return meaning && new Sym(meaning instanceof JavaClass ? null : (meaning.namespace?.name ?? null), meaning.name);
}

/** The symbol as it means the same from any namespace. */
export function qualified(name: Sym): Sym {
  if (name.namespace !== null) return new Sym(qualifierFor(name.namespace) ?? name.namespace, name.name);
  if (name.name.startsWith('.')) return name;
  if (name.name.endsWith('.')) return new Sym(null, `${qualified(new Sym(null, name.name.slice(0, -1))).name}.`);
  if (name.name.includes('.')) return name;
  return meaningOf(name.name) ?? new Sym(namespaceNameFor(null) ?? null, name.name);
}

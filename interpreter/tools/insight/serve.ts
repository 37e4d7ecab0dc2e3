/** Answers the requests of insight-protocol.ts. */
import { findLibrary } from '../../core/libraries';
import { forgetLoaded } from '../../core/requiring';
import {
  runsCode,
  type InsightAnswer,
  type InsightKind,
  type InsightRequest,
  type Place,
} from '../../insight-protocol';
import { textWithId } from '../../reader/source-texts';
import { parse } from '../../syntax/tree';
import {
  arrayMapOf,
  Exit,
  illegalArgument,
  Interrupt,
  type JavaObject,
  NS,
  removeNamespace,
  allNamespaces,
  Var,
  symbol,
  toThrowable,
  type Value,
  withBindings,
  CORE,
} from '../../values';
import { failureOf } from '../failure';
import { heldValue, hold, release } from '../handles';
import { chartOf } from './charts';
import { ednAt, pathTo } from './copying';
import { dependencies, loadedNamespace, loadedVar, namespaceDetails, varDetails } from './details';
import { expand, readForm } from './expansion';
import { hasItems, realise } from './items';
import { pageOf } from './pages';
import { follow } from './parts';
import { forgetRecent, recentValue, recentValues } from './recent';
import { tableOf } from './tables';
import { runTests } from './testing';
import { trace, tracedNames } from './tracing';

function collectionAt(place: Place): JavaObject {
  const { value } = follow(place);
  if (!hasItems(value)) throw illegalArgument('That is not a collection.');
  return value;
}

function valueOfVar(namespace: string, name: string | undefined): Value {
  if (name !== undefined) return loadedVar(namespace, name).deref();
  const vars = loadedNamespace(namespace)
    .ownVars()
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  return arrayMapOf(vars.flatMap((each) => [symbol(each.name), each.deref()]));
}

function define(namespace: string, name: string, value: Value): void {
  const tree = parse(name);
  if (tree.children.length !== 1 || tree.children[0].kind !== 'symbol' || /[\s/]|^(nil|true|false)$/.test(name))
    throw illegalArgument(`“${name}” is not a name for a var.`);
  loadedNamespace(namespace).intern(name).bindRoot(value);
}

function remove(name: string): void {
  const namespace = loadedNamespace(name);
  if (namespace === CORE || findLibrary(name)) throw illegalArgument('A built-in namespace cannot be removed.');
  if (name === 'user') throw illegalArgument('The namespace user cannot be removed.');
  removeNamespace(name);
  forgetLoaded(name);
  // Left in place, these would make a later `require` of the new namespace fail.
  for (const other of allNamespaces()) {
    const { aliases, mappings } = other;
    for (const [alias, target] of aliases) if (target === namespace) aliases.delete(alias);
    for (const [local, mapping] of mappings)
      if (mapping instanceof Var && mapping.namespace === namespace) other.unmap(local);
  }
}

function within<Result>(namespace: string, body: () => Result): Result {
  return withBindings([[NS, loadedNamespace(namespace)]], body);
}

function answer(request: InsightRequest): InsightAnswer<InsightKind> | void {
  switch (request.kind) {
    case 'source-text':
      return textWithId(request.id);
    case 'namespace-details':
      return namespaceDetails(loadedNamespace(request.namespace));
    case 'var-details':
      return varDetails(loadedVar(request.namespace, request.name));
    case 'dependencies':
      return dependencies();
    case 'remove-namespace':
      return remove(request.namespace);
    case 'trace': {
      const namespace = loadedNamespace(request.namespace);
      const targets = request.name === undefined ? namespace.ownVars() : [loadedVar(namespace.name, request.name)];
      return trace(namespace, targets, request.isOn);
    }
    case 'traced':
      return tracedNames();
    case 'recent':
      return recentValues();
    case 'forget-recent':
      return forgetRecent();
    case 'hold-recent':
      return hold(recentValue(request.id));
    case 'hold-var':
      return hold(valueOfVar(request.namespace, request.name));
    case 'release':
      return release(request.handles, request.except);
    case 'page':
      return pageOf(request.place, request.start, request.count);
    case 'realise':
      return realise(collectionAt(request.place), request.count);
    case 'table':
      return tableOf(collectionAt(request.place), request);
    case 'chart':
      return chartOf(collectionAt(request.place));
    case 'edn':
      return ednAt(request.place, request.callsPrintMethods);
    case 'path':
      return pathTo(request.place, request.root);
    case 'define':
      return define(request.namespace, request.name, follow(request.place).value);
    case 'run-tests':
      return runTests(loadedNamespace(request.namespace), request.names);
    case 'read-form':
      return within(request.namespace, () => readForm(request.code));
    case 'expand':
      return within(request.namespace, () => expand(heldValue(request.handle), request.path, request.isDeep));
  }
}

/** A problem is a message for the user. */
export type InsightReply = { answer: unknown } | { problem: string };

/** Throws only an `Exit`. */
export function serveInsight(request: InsightRequest): InsightReply {
  try {
    return { answer: answer(request) ?? null };
  } catch (caught) {
    if (caught instanceof Interrupt && !(caught instanceof Exit)) return { problem: 'Stopped.' };
    const error = toThrowable(caught);
    // Explaining an error costs time, and only those of the program's own code need it.
    const { message, className } = runsCode(request)
      ? failureOf(error)
      : { message: error.message, className: error.javaClass.name };
    return { problem: message || className };
  }
}

/** Answers the requests of protocol/insight.ts. */
import { findLibrary } from '../../core/namespaces/libraries';
import {
  runsCode,
  type InsightAnswer,
  type InsightKind,
  type InsightRequest,
  type Place,
} from '../../protocol/insight';
import { isThreadRequest } from '../../protocol/threads';
import { textWithId } from '../../reader/source-texts';
import { parse } from '../../syntax/tree';
import {
  arrayMapOf,
  Exit,
  illegalArgument,
  Interrupt,
  type JavaObject,
  NS,
  allNamespaces,
  type Var,
  symbol,
  toThrowable,
  type Value,
  withBindings,
  CORE,
} from '../../values';
import { failureOf } from '../failure';
import { heldValue, hold, release } from '../handles';
import { listing, record } from '../loaded/observed';
import { reload, unload } from '../loaded/reload';
import { countCoreVars, summariseNamespace, summariseVar } from '../queries';
import { takeProfile } from '../profiler/profiler';
import { serveThreads } from '../threads/serve';
import { ednAt, pathTo } from './copying';
import { dependencies, loadedNamespace, loadedVar, namespaceDetails, varDetails } from './details';
import { expand, readForm } from './expansion';
import { hasItems, realise } from './items';
import { pageOf } from './pages';
import { follow } from './parts';
import { forgetRecent, recentValue, recentValues } from './recent';
import { navigate, pictureOf } from './following';
import { cellsOf, tableOf } from './tables';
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
  unload(record, name);
}

/** Removes each var from its own namespace, and from those that refer it. */
function removeVars(targets: readonly Var[]): void {
  for (const { namespace, name } of targets) {
    namespace?.unmap(name);
    // A fresh process would have the var, if its file still defines it.
    const owner = record.ownerOf(namespace?.name ?? null);
    if (owner) owner.isOutdated = true;
  }
  for (const other of allNamespaces()) other.mendMappings();
}

function within<Result>(namespace: string, body: () => Result): Result {
  return withBindings([[NS, loadedNamespace(namespace)]], body);
}

function answer(request: InsightRequest): InsightAnswer<InsightKind> | void {
  if (isThreadRequest(request)) return serveThreads(request);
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
    case 'remove-vars':
      return removeVars(request.vars.flatMap(({ namespace, name }) => loadedNamespace(namespace).findVar(name) ?? []));
    case 'reload':
      return reload(record, request);
    case 'namespace-changes':
      return listing.changesSince(request.since, {
        ofNamespace: summariseNamespace,
        ofVar: summariseVar,
        unlistedIn: (namespace) => (request.leavesCoreOut && namespace === CORE ? countCoreVars('public') : undefined),
      });
    case 'vanished-definitions':
      return record.written.vanished(request);
    case 'moved':
      return record.moved.note(request);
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
    case 'cells':
      return cellsOf(collectionAt(request.place), request);
    case 'navigate':
      return navigate(request.place);
    case 'picture':
      return pictureOf(follow(request.place).value);
    case 'edn':
      return ednAt(request.place, request.callsPrintMethods);
    case 'path':
      return pathTo(request.place, request.root);
    case 'define':
      return define(request.namespace, request.name, follow(request.place).value);
    case 'run-tests':
      return runTests(loadedNamespace(request.namespace), request);
    case 'take-profile':
      return takeProfile();
    case 'read-form':
      return within(request.namespace, () => readForm(request.code));
    case 'expand':
      return within(request.namespace, () => expand(heldValue(request.handle), request.path, request.isDeep));
  }
}

/** A problem is a message for the user. */
export type InsightReply = { answer: unknown } | { problem: string };

/** Only an `Exit` is thrown. Any other error, also one from `prepare`, becomes the reply's problem. */
export function serveInsight(request: InsightRequest, prepare?: () => void): InsightReply {
  try {
    prepare?.();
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

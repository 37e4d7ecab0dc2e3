/** From V8's call sites back to Clojure source. It costs nothing until an error's stack is read. */
import { isBottomOfTask } from '../pausing/frames';
import type { Location } from '../protocol/channel';
import { isInside, locationOf, type Span, spanOf } from '../reader/spans';
import { currentNamespace, LazySeq, type Value, demunge, munge, type Throwable } from '../values';
import type { Site } from './nodes';

/** A table has the sites of one emitted script, by rising offset. The script's closures keep it alive. */
export interface SiteTable {
  readonly offsets: readonly number[];
  readonly sites: readonly (Site | undefined)[];
}

// Clojure frames lie among those of our own functions, so it takes many to find a few.
Error.stackTraceLimit = 60;

const tables = new Map<string, WeakRef<SiteTable>>();
const reaper = new FinalizationRegistry<string>((name) => tables.delete(name));
let scripts = 0;

/** Gives the file name under which to compile the script. */
export function registerScript(table: SiteTable): string {
  const name = `clojure:${++scripts}`;
  tables.set(name, new WeakRef(table));
  reaper.register(table, name);
  return name;
}

export const tableOfScript = (name: string): SiteTable | undefined => tables.get(name)?.deref();

export function siteAt({ offsets, sites }: SiteTable, position: number): Site | undefined {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle] <= position) low = middle + 1;
    else high = middle;
  }
  return sites[low - 1];
}

interface Stack {
  readonly sites: Site[];
  /** For the body of each lazy seq on the stack, this has the number of sites inside it. */
  readonly lazyBodies: number[];
  readonly isCutOff: boolean;
}

function stackOf(calls: NodeJS.CallSite[]): Stack {
  const bottom = calls.findIndex(isBottomOfTask);
  const stack: Stack = { sites: [], lazyBodies: [], isCutOff: bottom < 0 && calls.length >= Error.stackTraceLimit };
  for (const call of calls.slice(0, bottom < 0 ? undefined : bottom)) {
    const table = tableOfScript(call.getFileName() ?? '');
    const site = table && siteAt(table, call.getPosition());
    if (site) stack.sites.push(site);
    else if (!table && call.getFunctionName()?.includes('runLazyBody')) stack.lazyBodies.push(stack.sites.length);
  }
  return stack;
}

const resolved = new WeakMap<Error, Stack>();

function stackAt(origin: Error): Stack {
  let stack = resolved.get(origin);
  if (stack) return stack;
  // oxlint-disable-next-line typescript/unbound-method -- It is only put back.
  const saved = Error.prepareStackTrace;
  stack = stackOf([]);
  Error.prepareStackTrace = (error, calls) => {
    stack = stackOf(calls);
    return [error, ...calls].map(String).join('\n    at ');
  };
  // V8 formats a stack when it is first read.
  Reflect.get(origin, 'stack');
  Error.prepareStackTrace = saved;
  resolved.set(origin, stack);
  return stack;
}

/** Notes on a lazy seq which call made it. */
export function madeAt(value: Value, site: Site): Value {
  if (value instanceof LazySeq) value.madeAt ??= site;
  return value;
}

/** This site is a line of a class file. It has no form, so it shows only in stack traces. */
export interface JavaSite extends Site {
  readonly frame: StackFrame;
}

export const isInJava = (site: Site): site is JavaSite => 'frame' in site;

/** Lists the calls in compiled Clojure that were under way when the error was made, innermost first. */
export const sitesOf = (error: Throwable): Site[] => allSitesOf(error).filter((site) => !isInJava(site));

export function javaFramesOf({ origin }: Throwable): StackFrame[] {
  return stackAt(origin).sites.flatMap((site) => (isInJava(site) ? site.frame : []));
}

function allSitesOf({ origin, whileRealising }: Throwable): Site[] {
  const { sites, lazyBodies, isCutOff } = stackAt(origin);
  if (!whileRealising) return sites;
  const inside = [0, ...lazyBodies].at(whileRealising.depth) ?? (isCutOff ? sites.length : undefined);
  return inside === undefined ? sites : sites.toSpliced(inside, 0, whileRealising.madeAt as Site);
}

export interface StackFrame {
  /** The name is written like `user/average`. */
  readonly name: string;
  /** This is what the JVM would call the function's class. */
  readonly className: string;
  /** Only a method of a class file has this. */
  readonly methodName?: string;
  readonly location: Location;
}

interface Call {
  readonly owner: string;
  readonly span: Span;
}

/**
 * V8's stack is cut off before most top-level forms, so those that an error came out of are kept here, innermost first.
 */
const topLevelCalls = new WeakMap<Throwable, Call[]>();

export function noteTopLevelForm(error: Throwable, span: Span): void {
  const own = spanOf(error);
  // A form that did not compile was never called.
  if (own && isInside(own, span)) return;
  const call = { owner: `${munge(currentNamespace().name)}$eval`, span };
  const chain = new Set([error]);
  for (const link of chain) {
    const calls = topLevelCalls.get(link) ?? [];
    // An exception that a delay has kept is thrown again and again, and its stack stays that of the first time.
    if (!calls.some((each) => each.span.file === span.file)) topLevelCalls.set(link, [...calls, call]);
    if (link.cause) chain.add(link.cause);
  }
}

function callsOf(error: Throwable): (Call | JavaSite)[] {
  const calls = allSitesOf(error).flatMap((site): (Call | JavaSite)[] => {
    if (isInJava(site)) return [site];
    return site.span ? [{ owner: site.owner, span: site.span }] : [];
  });
  let end = calls.length;
  for (const topLevel of (topLevelCalls.get(error) ?? []).toReversed()) {
    const at = calls.slice(0, end).findLastIndex(({ span }) => span && isInside(span, topLevel.span));
    if (at < 0) calls.splice(end, 0, topLevel);
    else end = at;
  }
  return calls;
}

/** Writes the class of a function as `user/average`, without the numbers that keep classes apart. */
export const functionNameOf = (className: string): string => demunge(className).replace(/(--|(?<=\/eval))\d+/g, '');

export function stackFramesOf(error: Throwable): StackFrame[] {
  return callsOf(error).map((call) => {
    if ('frame' in call) return call.frame;
    return { name: functionNameOf(call.owner), className: call.owner, location: locationOf(call.span) };
  });
}

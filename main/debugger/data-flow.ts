/** Lists the earlier values that a value in a recording may have come from. It goes by the steps and the code alone. */
import type { ValueRef } from '../../interpreter/protocol/recorder';
import { type Node, type Span, withoutMeta } from '../../interpreter/syntax/tree';
import { type Binding, calleeOf, contains, textOf } from './bindings';
import { shortName } from './call-rows';
import { type Call, codeOf, type Point, type Step, type Timeline } from './timeline';

const MAX_OPERANDS = 50;
const MAX_CALLS = 2000;
const MAX_STORES = 50;
/** A closure may have been made by any of this many of the latest calls. */
const MAX_MAKERS = 20;

const STORES = /^(swap!|reset!|vswap!|vreset!|alter|commute|ref-set)$/;

export function nodeOf({ form, start }: Point): Node | undefined {
  const node = form.syntax.formFrom(start);
  return node && withoutMeta(node);
}

/** In a `->`, a name alone is a call too. */
export function operatorOf(point: Point): string {
  const node = nodeOf(point);
  if (node?.kind === 'prefix' && node.marker === '@') return 'deref';
  return node ? calleeOf(node) || (isThreaded(node) ? (textOf(node) ?? '') : '') : '';
}

export function isThreaded(node: Node): boolean {
  const { parent } = node;
  const isTest = calleeOf(parent).startsWith('cond->') && parent.children.indexOf(node) % 2 === 0;
  return /^((some|cond)?->>?|doto)$/.test(calleeOf(parent)) && parent.children.indexOf(node) > 1 && !isTest;
}

export const wordsOf = (code: string): string[] => code.match(/"(?:[^"\\]|\\.)*"|[^\s,()[\]{}'@#]+/g) ?? [];

function isUnder(point: Point, outer: Point): boolean {
  for (let { parent } = point; parent; { parent } = parent) if (parent === outer) return true;
  return false;
}

/** Makes the test for whether a function is written in the expression, or named there. */
function mentionedBy(point: Point): (entry: Point) => boolean {
  const words = new Set(wordsOf(codeOf(point)).map(shortName));
  return (entry) =>
    entry.name !== undefined &&
    ((entry.form === point.form && contains(point, entry)) || words.has(shortName(entry.name)));
}

export class DataFlow {
  constructor(private readonly timeline: Timeline) {}

  /** Gives the steps whose values the expression has taken by the time of this step, the latest first. */
  operandsOf(point: Point, call: Call, index: number): number[] {
    const operands: number[] = [];
    let latest: Point | undefined;
    for (const [at, step] of this.timeline.before(index, call.first)) {
      if (step.call !== call || step.kind === 'reach') continue;
      if (!isUnder(step.point, point) || operands.length === MAX_OPERANDS) break;
      if (step.kind !== 'value' || (latest && isUnder(step.point, latest))) continue;
      operands.push(at);
      latest = step.point;
    }
    return operands;
  }

  outcomeOf(call: Call): ValueRef {
    const { step, up } = this.timeline.refOf(call);
    return { step, call: { up, part: 'outcome' } };
  }

  argumentOf(call: Call, index: number): ValueRef {
    const { step, up } = this.timeline.refOf(call);
    return { step, call: { up, part: index } };
  }

  callOf({ step, call: of }: ValueRef): Call | undefined {
    let call = this.timeline.at(step)?.call;
    for (let level = 0; level < (of?.up ?? 0); level++) call = call?.parent;
    return call;
  }

  lastOwnStep(call: Call): [number, Step] | undefined {
    for (const found of this.timeline.before(call.last + 1, call.first)) if (found[1].call === call) return found;
    return undefined;
  }

  /** Gives the calls that the expression made, in their order. A lazy seq makes its own later, so those count too. */
  callsOf(index: number, { point, call }: Step): { made: Call[]; deferred: Call[] } {
    let since = call.first;
    for (const [at, step] of this.timeline.before(index, call.first)) {
      if (step.call !== call || step.kind === 'reach') continue;
      since = at;
      break;
    }
    const made = (call.children ?? []).filter(({ first, site }) => site === point && first > since && first < index);
    const isMentioned = mentionedBy(point);
    const mentioned = new Set([...new Set(this.timeline.calls.map(({ entry }) => entry))].filter(isMentioned));
    const isDeferred = ({ first, entry, site }: Call): boolean =>
      first > index && mentioned.has(entry) && (!site || shortName(operatorOf(site)) !== shortName(entry.name ?? ''));
    return { made: made.slice(-MAX_CALLS), deferred: this.timeline.calls.filter(isDeferred).slice(0, MAX_CALLS) };
  }

  /** A reference may have been changed by any of these steps. */
  storesBefore(index: number): number[] {
    const isStore = memoized((point: Point) => STORES.test(operatorOf(point)));
    const stores: number[] = [];
    for (const [at, { kind, point }] of this.timeline.before(index))
      if (kind === 'value' && isStore(point) && stores.push(at) === MAX_STORES) break;
    return stores;
  }

  /** Finds the latest step before the call that passed its function to another, as `(map f xs)` does. */
  stepThatPassed({ first, entry }: Call): [number, Step] | undefined {
    const passes = memoized(
      (point: Point) => mentionedBy(point)(entry) && shortName(operatorOf(point)) !== shortName(entry.name ?? ''),
    );
    // The expressions around it mention the function too, and come just after it.
    let found: [number, Step] | undefined;
    for (const [at, step] of this.timeline.before(first)) {
      if (found && step.call === found[1].call && !isUnder(step.point, found[1].point)) break;
      if (found && at < found[1].call.first) break;
      if (step.kind === 'value' && passes(step.point) && (!found || step.call === found[1].call)) found = [at, step];
    }
    return found;
  }

  /** Gives the steps that may have given the binding its value, for a use at this step. */
  initsOf({ init, recurs }: Binding, index: number, { point: use, call }: Step): number[] {
    const spans = [...(init ? [init] : []), ...recurs.map(({ argument }) => argument)];
    const isWholeOf = (span: Span, { parent, ...point }: Point): boolean =>
      contains(span, point) && !(parent && parent.name === undefined && contains(span, parent));
    const isInit = memoized((point: Point) => point.form === use.form && spans.some((span) => isWholeOf(span, point)));
    // The arguments of the `recur` that is under way are for the next turn.
    let underWay = recurs.find((recur) => contains(recur.call, use))?.call;
    const inits: number[] = [];
    for (const [at, step] of this.timeline.before(index, init ? undefined : call.first)) {
      if (underWay && step.call === call && !contains(underWay, step.point)) underWay = undefined;
      if (step.kind !== 'value' || !isInit(step.point) || (underWay && step.call === call)) continue;
      if (step.call === call) return [at];
      if (init && step.call.entry !== call.entry && inits.push(at) === MAX_MAKERS) break;
    }
    return inits;
  }

  /** Gives the calls whose parameter a step may see: its own or one around it, or else those that made closures. */
  ownersOf(entry: Point, index: number, { call }: Step): Call[] {
    for (let outer: Call | undefined = call; outer; outer = outer.parent) if (outer.entry === entry) return [outer];
    return this.timeline.calls
      .filter((each) => each.entry === entry && each.first < index)
      .slice(-MAX_MAKERS)
      .reverse();
  }
}

/** A recording has a million steps, but few points. */
function memoized(test: (point: Point) => boolean): (point: Point) => boolean {
  const known = new Map<Point, boolean>();
  return (point) => {
    const answer = known.get(point) ?? test(point);
    known.set(point, answer);
    return answer;
  };
}

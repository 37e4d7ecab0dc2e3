/** Follows a value back through locals, arguments, returns and collections, to the expression that made it. */
import type { Lead, Origin, Sighting } from '../../interpreter/protocol/debugger';
import type { PartKey, ValueRef } from '../../interpreter/protocol/recorder';
import type { Node, Span } from '../../interpreter/syntax/tree';
import { bindingOf, contains, itemsOf, textOf } from './bindings';
import { shortName } from './call-rows';
import { DataFlow, isThreaded, nodeOf, operatorOf, wordsOf } from './data-flow';
import { type Access, likeliest } from './likeliest';
import { oneLine, sighting } from './sightings';
import { type Ask, type Call, codeOf, type Point, type Step, type Timeline } from './timeline';

const MAX_HOPS = 200;
const MAX_PARTS = 50;
const MAX_VALUE_LENGTH = 120;

const named = (names: string): Set<string> => new Set(names.split(' '));

/** The value of these is that of the last expression that ran in them. */
const CONTROL = named(
  'if if-not if-let if-some when when-not when-let when-some when-first cond condp case do let letfn loop and or binding locking',
);
const COMPUTING = named("+ - * / +' -' *' inc dec quot rem mod count str not = == not= < > <= >= compare abs");
const SELECTING = named(
  'first second last ffirst peek nth get get-in some rand-nth apply reduce max-key min-key val key vals keys map mapv mapcat keep flatten concat into',
);
/** What their function gives only chooses or orders the items. */
const TESTING = named(
  'filter filterv remove take-while drop-while sort sort-by group-by partition-by split-with max-key min-key',
);
const READING = named('deref swap! vswap! alter commute');

/** The trail goes on at `ValueRef`, or ends with a sentence and the values that the user may follow instead. */
type Hop = ValueRef | { readonly verdict: string; readonly inputs?: readonly ValueRef[] };

const UNRECORDED: Hop = { verdict: 'It comes from before the start of the recording.' };

const stepRefs = (steps: readonly number[]): ValueRef[] => steps.map((step) => ({ step }));

/** Finds the item that is written for a key, in a literal or in a call of `assoc` and its kin. */
function itemFor(node: Node, key: PartKey | undefined): Node | undefined {
  const items = itemsOf(node);
  if (key === undefined || node.kind !== 'collection') return undefined;
  if (node.opener === '[') return typeof key === 'number' ? items[key] : undefined;
  const isLiteral = node.opener === '{';
  if (!isLiteral && !items.some((item) => /^(assoc|\w+-map)$/.test(textOf(item) ?? ''))) return undefined;
  const at = items.findIndex((item, index) => textOf(item) === key && !(isLiteral && index % 2 === 1));
  return at < 0 ? undefined : items.at(at + 1);
}

class Tracer {
  readonly trail: Sighting[] = [];
  /** At this place the trail first had to choose among equal values. */
  guessedAt: Sighting | undefined;
  private readonly flow: DataFlow;

  constructor(
    private readonly timeline: Timeline,
    private readonly ask: Ask,
    /** This is the text of the value that is followed. */
    public text = '',
  ) {
    this.flow = new DataFlow(timeline);
  }

  async texts(values: readonly ValueRef[]): Promise<string[]> {
    return (await this.ask({ kind: 'describe', values: [...values], room: MAX_VALUE_LENGTH })).map(({ text }) => text);
  }

  async hop(ref: ValueRef): Promise<Hop> {
    const [step, call] = [this.timeline.at(ref.step), this.flow.callOf(ref)];
    if (!step || !call) return UNRECORDED;
    if (ref.local !== undefined) return this.fromLocal(ref, step, ref.local);
    if (ref.call?.part === 'outcome') return this.fromOutcome(ref, call);
    if (ref.call) return this.fromArgument(ref, call, ref.call.part);
    const node = nodeOf(step.point);
    if (node?.kind === 'symbol' && !isThreaded(node)) return this.fromLocal(ref, step, node.text);
    this.note(ref, step, 'The value of', 'Inside');
    const isConstant = node && 'text' in node && !isThreaded(node);
    return !node || isConstant ? { verdict: 'It is written here.' } : this.fromExpression(ref, step, node);
  }

  /** Picks the operand to blame for an exception, from what the exception says. */
  async culpritOf(index: number, step: Step): Promise<Hop> {
    this.trail.push(sighting({ step: index }, step, 'Thrown by'));
    const inputs = stepRefs(this.flow.operandsOf(step.point, step.call, index));
    const [error, ...texts] = await this.texts([{ step: index }, ...inputs]);
    const isBlamed = (text: string): boolean => {
      if (error.includes('Divide by zero')) return /^-?0(\.0+)?[NM]?$/.test(text);
      if (error.startsWith('NullPointer')) return text === 'nil';
      const wantsNumber = error.startsWith('ClassCast') && COMPUTING.has(operatorOf(step.point));
      return wantsNumber ? !/^-?\d/.test(text) : texts.length === 1 && operatorOf(step.point) !== 'throw';
    };
    return inputs[texts.findIndex(isBlamed)] ?? { verdict: 'No one value is to blame for it.', inputs };
  }

  async leads(values: readonly ValueRef[]): Promise<Lead[]> {
    const texts = await this.texts(values);
    return values.map((value, at) => {
      const point = this.timeline.at(value.step)?.point;
      return { label: value.call || !point ? 'the argument' : oneLine(codeOf(point)), text: texts[at], value };
    });
  }

  private note(ref: ValueRef, step: Step, asWhole: string, asPart: string, span?: Span): void {
    const seen = sighting(ref, step, ref.path?.length ? asPart : asWhole, span);
    this.trail.push(ref.local === undefined ? seen : { ...seen, code: ref.local });
  }

  private noteCall(ref: ValueRef, call: Call, at: number, asWhole: string, asPart: string): void {
    const step = { kind: 'enter', point: call.entry, call } as const;
    const value = { step: Math.max(at, this.timeline.first) };
    const code = shortName(call.entry.name ?? 'the top-level form');
    this.trail.push({ ...sighting(value, step, ref.path?.length ? asPart : asWhole), code });
  }

  private async pick(sought: ValueRef, within: readonly ValueRef[], access: Access): Promise<ValueRef | undefined> {
    if (within.length === 0) return undefined;
    const best = likeliest(await this.ask({ kind: 'locate', sought, within: [...within] }), sought.path ?? [], access);
    if (best?.isGuess) this.guessedAt ??= this.trail.at(-1);
    return best && { ...within[best.within], path: best.path };
  }

  /** The code may take a part by a key that is written in it, or that one of its operands gives. */
  private async accessOf(point: Point, operands: readonly number[], selects: boolean): Promise<Access> {
    const texts = await this.texts(stepRefs(operands));
    const keys = new Set([...wordsOf(codeOf(point)), ...texts.flatMap(wordsOfKeys)]);
    const operator = operatorOf(point);
    const takesAny = operator === 'vals';
    const ordinal = ['first', 'second'].indexOf(operator);
    // The latest operand is the last, and one that is a constant has no step.
    const node = nodeOf(point);
    const last = node && itemsOf(node).at(-1);
    const [written = ''] = last ? wordsOf(point.form.syntax.slice(last)) : [];
    const [given = ''] = operator === 'get-in' ? wordsOfKeys(texts[0] ?? '') : texts;
    const index = ordinal >= 0 ? ordinal : [written, given].find((key) => /^\d+$/.test(key));
    return {
      takes: (key) => takesAny || keys.has(String(key)) || (typeof key === 'number' && selects),
      computes: COMPUTING.has(operator),
      expected: index === undefined ? undefined : [Number(index)],
    };
  }

  private within(span: Span, steps: readonly number[]): number[] {
    return steps.filter((index) => contains(span, this.timeline.at(index)?.point ?? { start: -1, end: -1 }));
  }

  private async fromExpression(ref: ValueRef, step: Step, node: Node): Promise<Hop> {
    const { flow } = this;
    const { path = [] } = ref;
    const operator = operatorOf(step.point);
    const operands = flow.operandsOf(step.point, step.call, ref.step);
    const inputs = stepRefs(operands.toReversed());
    const item = itemFor(node, path.at(0));
    if (item) {
      const found = await this.pick(ref, stepRefs(this.within(item, operands)), { takes: () => false });
      return found ?? { verdict: 'It is written here.', inputs };
    }
    const { made, deferred } = flow.callsOf(ref.step, step);
    const calls = TESTING.has(operator) ? [] : path.length > 0 && made.length === 0 ? deferred : made;
    // The function of a `map` gives each item in turn, while that of a `reduce` gives the whole at last.
    const own = typeof path[0] === 'number' ? calls.slice(path[0], path[0] + 1) : [];
    const outcomes = [...own, ...calls.toReversed()].map((call) => flow.outcomeOf(call));
    const isDirect = made.length === 1 && shortName(made[0].entry.name ?? '') === operator;
    const taken = isDirect ? [] : stepRefs(CONTROL.has(operator) ? operands.slice(0, 1) : operands);
    const stores = READING.has(operator) ? stepRefs(flow.storesBefore(ref.step)) : [];
    const access = await this.accessOf(step.point, operands, SELECTING.has(operator));
    const found = await this.pick(ref, [...outcomes, ...taken, ...stores], access);
    if (found) return found;
    const isLookup = /^(get|get-in|:.*)$/.test(operator || (textOf(itemsOf(node).at(0)) ?? ''));
    if (this.text === 'nil' && path.length === 0 && isLookup) return { verdict: 'The key was not there.', inputs };
    return { verdict: operator === 'deref' ? 'No recorded step put it there.' : 'It was made here.', inputs };
  }

  private async fromOutcome(ref: ValueRef, call: Call): Promise<Hop> {
    const [index, step] = this.flow.lastOwnStep(call) ?? [];
    if (index === undefined || !step) return UNRECORDED;
    this.noteCall(ref, call, index, 'Returned by', 'Inside the result of');
    const inputs = step.kind === 'value' ? [{ step: index }] : [];
    const found = await this.pick(ref, inputs, { takes: () => false });
    if (found) return found;
    const around = step.point.parent;
    if (around && around !== call.entry) this.note({ step: index }, step, 'The value of', 'Inside', around);
    const isMissing = this.text === 'nil' && !ref.path?.length;
    return { verdict: isMissing ? 'No branch gave a value, so the result was nil.' : 'It was made here.', inputs };
  }

  private async fromArgument(ref: ValueRef, call: Call, index: number): Promise<Hop> {
    const { flow, timeline } = this;
    const { parent, site, entry, first } = call;
    this.noteCall(ref, call, first, 'Passed to', 'Inside an argument of');
    if (first < timeline.first) return UNRECORDED;
    const operands = parent && site ? flow.operandsOf(site, parent, first) : [];
    const node = site && nodeOf(site);
    const isDirect = node && !isThreaded(node) && operatorOf(site) === shortName(entry.name ?? '');
    const item = isDirect && !codeOf(entry).includes('&') ? itemsOf(node).at(index + 1) : undefined;
    const [passedAt, passing] = isDirect ? [] : (flow.stepThatPassed(call) ?? []);
    const earlier = timeline.calls.filter(
      (each) => each.entry === entry && each.first < first && each.first > (operands.at(0) ?? passedAt ?? first),
    );
    const candidates = [
      ...(isDirect
        ? []
        : earlier
            .slice(-1)
            .filter(() => site && /^(reduce|reductions|iterate|transduce)/.test(operatorOf(site)) && index === 0)
      ).map((previous) => flow.outcomeOf(previous)),
      ...stepRefs(item ? this.within(item, operands) : operands),
      ...stepRefs(passedAt !== undefined && passing ? flow.operandsOf(passing.point, passing.call, passedAt) : []),
      ...stepRefs(site && READING.has(operatorOf(site)) ? flow.storesBefore(first) : []),
    ];
    const keys = new Set(site && !item ? wordsOf(codeOf(site)) : []);
    const takes = (key: PartKey): boolean => (typeof key === 'number' ? !item : keys.has(key));
    const found = await this.pick(ref, candidates, { takes, expected: isDirect ? undefined : [earlier.length] });
    if (found) return found;
    if (!parent || !site) return { verdict: 'It came from a caller that was not recorded.' };
    const at = { step: Math.max(first - 1, timeline.first) };
    this.trail.push(sighting(at, { kind: 'reach', point: site, call: parent }, 'Given by'));
    return { verdict: item ? 'It is written here.' : 'It was made here.', inputs: stepRefs(operands.toReversed()) };
  }

  private async fromLocal(ref: ValueRef, step: Step, name: string): Promise<Hop> {
    const { flow } = this;
    const [node, locals] = [nodeOf(step.point), await this.ask({ kind: 'locals', step: ref.step, room: 1 })];
    if (!locals.some((local) => local.name === name.replace(/^%1$/, '%'))) {
      this.note(ref, step, 'The var', 'Inside the var');
      return { verdict: 'It was defined so before it was read here.' };
    }
    this.note(ref, step, 'The local', 'Inside the local');
    const binding = node && bindingOf(step.point.form, node, name);
    if (!binding) return { verdict: 'A macro, a field or a catch binds it, which hides where it came from.' };
    const { path, parameter, takesItems, init, pattern } = binding;
    const inits = flow.initsOf(binding, ref.step, step);
    const owners = parameter && inits.length === 0 ? flow.ownersOf(parameter.entry, ref.step, step) : [];
    const inputs = [...stepRefs(inits), ...owners.map((owner) => flow.argumentOf(owner, parameter?.index ?? 0))];
    const takes = (key: PartKey): boolean => !path || path.includes(key) || (takesItems && typeof key === 'number');
    const found = await this.pick(ref, inputs, { takes, expected: takesItems ? undefined : path });
    if (found) return found;
    const isDropped = inputs.length === 0 && (!init || step.point.form.syntax.slice(init).startsWith('('));
    if (isDropped) return UNRECORDED;
    this.trail.push(
      sighting({ step: inits.at(0) ?? ref.step }, step, 'Bound by', { ...pattern, end: (init ?? pattern).end }),
    );
    const isMissing = this.text === 'nil' && path?.length && !ref.path?.length;
    const verdict = isMissing ? `There was nothing at ${path.join(' ')}.` : 'It is written here.';
    return { verdict, inputs: inputs.slice(0, 1) };
  }
}

/** An operand may be a key, or a vector of keys. Any other collection is data, and its words are no keys. */
function wordsOfKeys(text: string): string[] {
  return /^[{(#]|^\[.*[{[(]/.test(text) ? [] : wordsOf(text);
}

export async function originOf(timeline: Timeline, start: ValueRef, ask: Ask): Promise<Origin> {
  const tracer = new Tracer(timeline, ask);
  const step = timeline.at(start.step);
  const isError = step && step.kind.endsWith('throw') && start.local === undefined && !start.call;
  const thrownAt = timeline.throws.findLast((index) => index <= start.step) ?? start.step;
  const thrown = isError ? timeline.at(thrownAt) : undefined;
  let hop = thrown ? await tracer.culpritOf(thrownAt, thrown) : start;
  const followed = 'step' in hop ? hop : start;
  [tracer.text] = await tracer.texts([followed]);
  for (let hops = 0; 'step' in hop; hops++)
    hop =
      hops < MAX_HOPS ? await tracer.hop(hop) : { verdict: 'The trail is long, and goes on from here.', inputs: [hop] };
  const parts = await ask({ kind: 'parts', value: followed, count: MAX_PARTS, room: MAX_VALUE_LENGTH });
  const { guessedAt } = tracer;
  return {
    text: tracer.text,
    trail: tracer.trail,
    verdict: guessedAt
      ? `${hop.verdict} That is a guess, since ${guessedAt.code} had several equal values.`
      : hop.verdict,
    inputs: await tracer.leads(hop.inputs ?? []),
    parts: parts.map(({ key, text }) => ({
      label: String(key),
      text,
      value: { ...followed, path: [...(followed.path ?? []), key] },
    })),
  };
}

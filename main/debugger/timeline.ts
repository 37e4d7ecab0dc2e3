/** Main's copy of a recording. It has the steps, the calls and their places, while the values stay in the runtime. */
import type { Location } from '../../interpreter/protocol/location';
import {
  type RecordedForm,
  type RecorderAnswer,
  type RecorderRequest,
  STEP_KINDS,
  type StepPage,
} from '../../interpreter/protocol/recorder';
import { TextVersion } from '../../interpreter/syntax/places/text-version';
import type { Span } from '../../interpreter/syntax/tree';

export type Ask = <Asked extends RecorderRequest>(request: Asked) => Promise<RecorderAnswer<Asked['kind']>>;

export interface Form extends RecordedForm {
  readonly syntax: TextVersion;
  /** These are the points of the form that the recording has been at. */
  readonly points: Point[];
}

export interface Point extends Span {
  readonly form: Form;
  parent?: Point;
  readonly name?: string;
}

export interface Call {
  readonly first: number;
  /** This is its latest step, or that of a call that it made. */
  last: number;
  readonly parent?: Call;
  children?: Call[];
  readonly depth: number;
  readonly entry: Point;
  /** This expression of the parent was under way when the call began. */
  readonly site?: Point;
  readonly thread: StepPage['threads'][number];
}

export interface Step {
  readonly kind: (typeof STEP_KINDS)[number];
  readonly point: Point;
  readonly call: Call;
}

/** A page of this many steps is about a megabyte of text, which holds up no other request for long. */
const PAGE_STEPS = 100_000;

export const codeOf = ({ form, start, end }: Point): string => form.text.slice(start, end);

export function locationOf(form: Form, span: Span): Location {
  const { location } = form;
  const range = form.syntax.rangeOf(span);
  const columnOf = (line: number, column: number): number => (line === 1 ? column + location.column - 1 : column);
  return {
    ...location,
    line: location.line + range.line - 1,
    column: columnOf(range.line, range.column),
    endLine: location.line + range.endLine - 1,
    endColumn: columnOf(range.endLine, range.endColumn),
  };
}

function known<Item>(item: Item | undefined): Item {
  if (item === undefined) throw new Error('The runtime sent a recording that makes no sense.');
  return item;
}

export class Timeline {
  /** The calls are in the order of their starts. */
  readonly calls: Call[] = [];
  readonly roots: Call[] = [];
  /** An exception is listed only at the step where it was first thrown. */
  readonly throws: number[] = [];
  private readonly steps: Step[] = [];
  private readonly callsById = new Map<number, Call>();
  private readonly points = new Map<number, Point>();
  private readonly forms = new Map<number, Form>();

  constructor(
    readonly id: number,
    readonly first: number,
  ) {}

  get last(): number {
    return this.first + this.steps.length - 1;
  }

  at(index: number): Step | undefined {
    return this.steps[index - this.first];
  }

  /** The runtime knows a call by a step that is in it, and by how many calls lie between. */
  refOf(call: Call): { step: number; up: number } {
    return { step: call.last, up: known(this.at(call.last)).call.depth - call.depth };
  }

  /** Gives the steps before the index with their own indexes, the latest first. */
  *before(index: number, earliest = this.first): Generator<[number, Step]> {
    for (let at = index - 1; at >= Math.max(earliest, this.first); at--) yield [at, this.steps[at - this.first]];
  }

  /** Fetches the steps up to `last`, and tells whether the runtime still had them all. */
  async extendTo(last: number, ask: Ask): Promise<boolean> {
    if (this.last >= last) return true;
    while (this.last < last) {
      const from = this.last + 1;
      const page = await ask({ kind: 'steps', from, count: Math.min(PAGE_STEPS, last - this.last) });
      if (page.from !== from || page.steps.length === 0) return false;
      this.add(page);
    }
    for (const { parent, last: end } of this.calls.toReversed()) if (parent && end > parent.last) parent.last = end;
    return true;
  }

  private add({ steps, calls, points, forms, threads }: StepPage): void {
    for (const form of forms)
      if (!this.forms.has(form.id))
        this.forms.set(form.id, { ...form, syntax: new TextVersion(form.text), points: [] });
    for (const { id, form: formId, start, end, name } of points.filter((each) => !this.points.has(each.id))) {
      const point = { form: known(this.forms.get(formId)), start, end, name };
      point.form.points.push(point);
      this.points.set(id, point);
    }
    for (const { id, parent = -1 } of points) known(this.points.get(id)).parent = this.points.get(parent);
    for (let at = 0; at < calls.length; at += 5) {
      const [first, parentId, entryId, siteId, thread] = calls.slice(at, at + 5);
      if (this.callsById.has(first)) continue;
      const [parent, entry] = [this.callsById.get(parentId), known(this.points.get(entryId))];
      const depth = parent ? parent.depth + 1 : 0;
      const call = { first, last: first, parent, depth, entry, site: this.points.get(siteId), thread: threads[thread] };
      (parent ? (parent.children ??= []) : this.roots).push(call);
      this.calls.push(call);
      this.callsById.set(first, call);
    }
    for (let at = 0; at < steps.length; at += 3) {
      const [kind, call] = [known(STEP_KINDS[steps[at]]), known(this.callsById.get(steps[at + 2]))];
      this.steps.push({ kind, point: known(this.points.get(steps[at + 1])), call });
      call.last = this.last;
      if (kind === 'throw') this.throws.push(this.last);
    }
  }
}

/** Answers main's questions about a recording. A step that has been dropped meanwhile is no error. */
import {
  type RecorderAnswer,
  type RecorderRequest,
  STEP_KINDS,
  type StepPage,
  type ValueRef,
} from '../../protocol/recorder';
import { MAIN_TASK, type Task, type Value } from '../../values';
import { hold } from '../handles';
import { DROPPED } from './eviction';
import { type Point, visibleLocals } from './observer';
import type { Call, Recording } from './recording';
import type { SourceForm } from './source-form';
import { writtenCall } from './value-code';
import { firstParts, locate, PARTS_PER_REQUEST, ValueSearch, valuesAlong } from './value-parts';
import { previewOf, shortText } from './value-preview';

type Question = 'steps' | 'describe' | 'locals' | 'calls' | 'write-call' | 'parts' | 'locate' | 'find' | 'hold';

function pageOf(recording: Recording | undefined, wanted: number, count: number): StepPage {
  const { first = wanted, steps = [] } = recording ?? {};
  const from = Math.max(wanted, first);
  const page: StepPage = { from, steps: [], calls: [], points: [], forms: [], threads: [] };
  const listed = new Set<Call | Point | SourceForm>();
  const threads = new Map<Task, number>();

  function list(innermost: Point | undefined, name?: string): number {
    for (let point = innermost; point && !listed.has(point); point = point.parent) {
      const { id, form, start, end, parent } = point;
      listed.add(point);
      page.points.push({ id, form: form.id, start, end, parent: parent?.id, name });
      if (listed.has(form)) continue;
      listed.add(form);
      const location = form.locationOf(form.whole);
      page.forms.push({ id: form.id, text: form.text, namespace: form.namespace.name, location });
    }
    return innermost?.id ?? -1;
  }

  function threadOf(task: Task): number {
    const index =
      threads.get(task) ?? page.threads.push({ id: task.id, name: task === MAIN_TASK ? '' : task.name }) - 1;
    threads.set(task, index);
    return index;
  }

  for (const { kind, point, call } of steps.slice(from - first, from - first + count)) {
    const unlisted: Call[] = [];
    for (let each: Call | undefined = call; each && !listed.has(each); each = each.parent) unlisted.push(each);
    for (const each of unlisted.reverse()) {
      const { parent, entry, site, stack } = each;
      listed.add(each);
      page.calls.push(each.first, parent?.first ?? -1, list(entry.point, entry.name), list(site), threadOf(stack.task));
    }
    page.steps.push(STEP_KINDS.indexOf(kind), list(point), call.first);
  }
  return page;
}

class Reader {
  constructor(private readonly recording: Recording | undefined) {}

  call(step: number, up: number): Call | undefined {
    let call = this.recording?.at(step)?.call;
    for (let level = 0; level < up; level++) call = call?.parent;
    return call;
  }

  /** Gives the whole value, and each part along the reference's path. */
  chain(ref: ValueRef): Value[] | undefined {
    const whole = this.whole(ref);
    return whole === undefined ? undefined : valuesAlong(whole, ref.path ?? []);
  }

  value(ref: ValueRef): Value | undefined {
    return this.chain(ref)?.at(-1);
  }

  find(text: string, from: number, count: number): RecorderAnswer<'find'> {
    const search = new ValueSearch(text);
    const hits: RecorderAnswer<'find'>['hits'] = [];
    let next = Math.max(from, this.recording?.first ?? 0);
    for (; hits.length < count && search.work < PARTS_PER_REQUEST; next++) {
      const step = this.recording?.at(next);
      if (!step) break;
      const path = step.kind === 'value' ? search.pathIn(step.value) : undefined;
      if (path) hits.push({ step: next, path });
    }
    return { hits, next };
  }

  private whole({ step: index, local, call: of }: ValueRef): Value | undefined {
    const step = this.recording?.at(index);
    if (!step) return undefined;
    if (local !== undefined) return visibleLocals(step.locals).find(({ variable }) => variable.name === local)?.value;
    if (!of) return step.value;
    const call = this.call(index, of.up);
    if (of.part !== 'outcome') return call?.args[of.part];
    return call?.ending === 'returned' ? call.outcome : undefined;
  }
}

export function read(
  recording: Recording | undefined,
  request: Extract<RecorderRequest, { kind: Question }>,
): RecorderAnswer<Question> {
  const reader = new Reader(recording);
  switch (request.kind) {
    case 'steps':
      return pageOf(recording, request.from, request.count);
    case 'describe':
      return request.values.map((ref) => {
        const value = reader.value(ref);
        return previewOf(value === undefined ? DROPPED : value, request.room);
      });
    case 'locals':
      return visibleLocals(recording?.at(request.step)?.locals ?? null).map(({ variable, value }) => ({
        name: variable.name,
        value: previewOf(value, request.room),
      }));
    case 'calls':
      return request.calls.map(({ step, up }) => {
        const { args = [], entry, isOver, ending, outcome = null } = reader.call(step, up) ?? {};
        return {
          args: args.map((arg) => shortText(arg, request.room)),
          isVariadic: entry?.isVariadic ?? false,
          ending: isOver && ending ? { kind: ending, text: shortText(outcome, request.room) } : undefined,
        };
      });
    case 'write-call': {
      const call = reader.call(request.step, request.up);
      return call ? writtenCall(call) : null;
    }
    case 'parts':
      return firstParts(reader.value(request.value) ?? null, request.count).map(({ key, value }) => ({
        key,
        text: shortText(value, request.room),
      }));
    case 'locate': {
      const chain = reader.chain(request.sought);
      if (!chain || chain[0] === DROPPED) return { hasIdentity: false, matches: [] };
      return locate(
        chain,
        request.within.map((ref) => reader.value(ref)),
      );
    }
    case 'find':
      return reader.find(request.text, request.from, request.count);
    case 'hold': {
      const value = reader.value(request.value);
      return value === undefined ? null : hold(value);
    }
  }
}

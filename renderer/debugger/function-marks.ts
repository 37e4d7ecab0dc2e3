/** The functions whose next call is to be recorded, or whose calls are kept, whoever makes those calls. */
import { computed, effect, signal, untracked } from '@preact/signals';
import { MAX_KEPT_CALLS, type WrittenCall } from '../../interpreter/protocol/recorder';
import { topLevelForm } from '../../interpreter/syntax/editing/form-selection';
import { bufferNamespace } from '../../interpreter/syntax/outline/buffer-namespace';
import { definedName } from '../../interpreter/syntax/places/likeness';
import { headOf } from '../../interpreter/syntax/tree';
import type { Replayed } from '../../main/protocol/replay';
import { relativePath } from '../base/paths';
import { sourceAtCursor } from '../evaluation/form-at-cursor';
import type { Anchor } from '../places/anchor';
import type { Workbench } from '../workbench/workbench';
import type { DebugSession } from './debug-session';
import { newMarkId, type PlacedMark, placeOf } from './marks';

/** The runtime is asked this often what it has caught, while there is any such mark. */
const POLL_MILLISECONDS = 400;

export interface KeptCall {
  readonly call: WrittenCall;
  /** Calls with the same arguments have the same key. */
  readonly key: string;
}

export class FunctionMark {
  readonly id = newMarkId();
  /** The latest comes first. */
  readonly calls = signal<readonly KeptCall[]>([]);
  /** This has what the latest replay found, by the calls' keys. */
  readonly results = signal<ReadonlyMap<string, Replayed>>(new Map());

  /** This is the full name that the function has in the text now. */
  readonly name = computed(() => {
    const place = this.anchor.place.value;
    const form = place?.version.formFrom(place.span.start);
    if (!place || !form) return undefined;
    const namespace = bufferNamespace(place.version.tree, form.start, relativePath(this.folder, place.file));
    const name = definedName(form, place.version)?.split(' ')[0];
    return name && `${namespace.name}/${name}`;
  });

  constructor(
    readonly action: 'record' | 'keep',
    readonly anchor: Anchor,
    private readonly folder: string | undefined,
  ) {}

  keep(call: WrittenCall): void {
    const key = JSON.stringify(call.args);
    const others = this.calls.peek().filter((kept) => kept.key !== key);
    this.calls.value = [{ call, key }, ...others].slice(0, MAX_KEPT_CALLS);
  }
}

export class FunctionMarks {
  readonly all = signal<readonly FunctionMark[]>([]);
  readonly placed = computed((): PlacedMark[] =>
    this.all.value.flatMap(({ id, action, anchor }) => {
      const place = placeOf(anchor);
      return place ? [{ id, action, ...place }] : [];
    }),
  );

  constructor(
    private readonly workbench: Workbench,
    private readonly session: DebugSession,
  ) {
    const isAsking = computed(() => this.all.value.length > 0 && workbench.runtime.can('debug'));
    effect(() => {
      if (!isAsking.value) return undefined;
      let isWanted = true;
      const poll = async (): Promise<void> => {
        // A runtime that ends meanwhile says so itself.
        await this.collect().catch(() => undefined);
        setTimeout(() => isWanted && void poll(), POLL_MILLISECONDS);
      };
      untracked(() => void poll());
      return () => (isWanted = false);
    });
    computed(() => workbench.project.value?.folder).subscribe(() => (this.all.value = []));
  }

  /** Marks the function at the cursor, or takes its mark off. The result is the new mark, if there is one. */
  toggle(action: FunctionMark['action']): FunctionMark | undefined {
    const { editors, places, project } = this.workbench;
    const source = sourceAtCursor(editors, (tree, _selection, cursor) => topLevelForm(tree, cursor));
    const form = source?.tree.children.find(({ start }) => start === source.span.start);
    const kinds = action === 'keep' ? /^defn-?$/ : /^def(n-?|method)$/;
    if (!source || !form || !kinds.test(headOf(form)?.text.replace(/^.+\//, '') ?? ''))
      throw new Error(`Put the cursor in a defn${action === 'keep' ? '' : ' or a defmethod'} first.`);
    if (source.document.id.includes('.jar!/')) throw new Error('The debugger steps over libraries.');
    const isHere = ({ anchor: { place } }: FunctionMark): boolean =>
      place.value?.file === source.document.id && place.value.span.start === form.start;
    const known = this.all.value.find((mark) => mark.action === action && isHere(mark));
    if (known) {
      this.remove(known);
      return undefined;
    }
    const mark = new FunctionMark(
      action,
      places.anchorIn(source.document, form, source.tree.text),
      project.value?.folder,
    );
    this.all.value = [...this.all.value, mark];
    return mark;
  }

  remove(...marks: FunctionMark[]): void {
    this.all.value = this.all.value.filter((mark) => !marks.includes(mark));
  }

  private async collect(): Promise<void> {
    const { recorded, kept } = await this.workbench.runtime.debug({ kind: 'collect' });
    const marks = this.all.peek();
    for (const { id, call } of kept) marks.find((mark) => mark.id === id)?.keep(call);
    // A run that is in the debugger keeps the pane, and the recording waits its turn.
    const ready = this.session.isLive.peek() ? undefined : marks.find(({ id }) => recorded.includes(id));
    if (!ready || !(await this.session.showRecorded(ready.id))) return;
    this.remove(ready);
    this.workbench.notices.mention(`Recorded a call of ${ready.name.peek() ?? 'the function'}.`);
  }
}

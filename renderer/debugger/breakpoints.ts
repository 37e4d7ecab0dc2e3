import { computed, effect, signal, untracked, type Signal } from '@preact/signals';
import * as v from 'valibot';
import { groupBy } from '../../interpreter/base/group-by';
import type { ExceptionMode } from '../../interpreter/protocol/recorder';
import { TextVersion } from '../../interpreter/syntax/places/text-version';
import { isCoreCall } from '../../interpreter/syntax/tree';
import { isScratchName, type TextDocument } from '../editor/documents/document';
import type { Anchor } from '../places/anchor';
import { baseName } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import { newMarkId, type PlacedMark, placeOf } from './marks';
import { BREAKPOINT_UPGRADES, type BreakpointOptions, StoredBreakpoints } from './stored-breakpoints';

/** A breakpoint is anchored to the first form of its line. */
interface Entry {
  readonly id: number;
  readonly anchor: Anchor;
  readonly options: BreakpointOptions;
}

export type Breakpoint = Entry & PlacedMark;

function breakpointOf(entry: Entry): Breakpoint | undefined {
  const place = placeOf(entry.anchor);
  const action = entry.options.expression === undefined ? 'pause' : 'log';
  return place && { ...entry, ...entry.options, ...place, action };
}

/** Keeps the breakpoints of the folder, which follow their forms. */
export class Breakpoints {
  /** A breakpoint whose form is gone is kept here, since an undo or a paste may bring the form back. */
  private readonly entries = signal<readonly Entry[]>([]);
  /** A notice must name the file of a breakpoint whose anchor no longer has a place. */
  private readonly lastFiles = new WeakMap<Anchor, string>();
  readonly areOn: Signal<boolean>;
  /** Pausing on exceptions slows all of the project's code, so it is never stored. */
  readonly exceptions = signal<ExceptionMode>('off');

  /** A line has one breakpoint, though joining lines may put several anchors there. */
  readonly all = computed((): Breakpoint[] => {
    const found = this.entries.value.flatMap((entry) => breakpointOf(entry) ?? []);
    return [...new Map(found.map((each) => [`${each.line} ${each.file}`, each])).values()];
  });
  private readonly byFile = computed((): StoredBreakpoints =>
    [...groupBy(this.all.value, ({ file }) => file)].map(([file, own]) => ({
      file,
      text: own[0].version.text,
      lines: own.map(({ line }) => line),
      options: own.map(({ options }) => options),
    })),
  );

  constructor(private readonly workbench: Workbench) {
    this.areOn = workbench.state.part('breakpoints-on', v.boolean(), true);
    this.keepStored();
    this.reportLosses();
  }

  find({ id }: TextDocument, lineNumber: number): Breakpoint | undefined {
    return this.all.value.find(({ file, line }) => file === id && line === lineNumber);
  }

  toggle(document: TextDocument, line: number): void {
    if (this.find(document, line)) this.entries.value = this.elsewhere(document, line);
    else this.set(document, line, {});
  }

  set(document: TextDocument, line: number, options: BreakpointOptions): void {
    const { notices, places } = this.workbench;
    if (document.id.includes('.jar!/')) return notices.mention('The debugger steps over libraries.');
    const version = places.textOf(document);
    const form = version.formOn(line);
    const topLevel = form && version.tree.children.find(({ end }) => end > form.start);
    if (!form || !topLevel || topLevel.kind === 'discard' || isCoreCall(topLevel, 'ns'))
      return notices.mention('There is no code on this line to pause at.');
    const entry = { id: newMarkId(), anchor: places.anchorIn(document, form), options };
    this.entries.value = [...this.elsewhere(document, line), entry];
    this.areOn.value = true;
  }

  removeAll(): void {
    this.entries.value = [];
  }

  private elsewhere(document: TextDocument, line: number): Entry[] {
    const isHere = (each?: Breakpoint): boolean => each?.file === document.id && each.line === line;
    return this.entries.value.filter((entry) => !isHere(breakpointOf(entry)));
  }

  private keepStored(): void {
    const { places, state } = this.workbench;
    const stored = state.part('breakpoints', StoredBreakpoints, [], BREAKPOINT_UPGRADES);
    let known: StoredBreakpoints | undefined;
    stored.subscribe((loaded) => {
      if (loaded === known) return;
      known = loaded;
      this.entries.value = loaded.flatMap(({ file, text, lines, options }) => {
        const version = new TextVersion(text);
        return lines.map((line, at) => {
          const anchor = places.anchorFrom(file, text, version.spanOfLine(line));
          this.lastFiles.set(anchor, file);
          return { id: newMarkId(), anchor, options: options?.[at] ?? {} };
        });
      });
    });
    effect(() => {
      const isSettled = this.entries.value.every(({ anchor: { place, isGone } }) => place.value || isGone.value);
      const now = this.byFile.value;
      // While the folder changes, the anchors are still those of the old folder.
      const isOwn = stored.peek() === known;
      if (isSettled && isOwn && (now.length > 0 || known?.length !== 0)) stored.value = known = now;
    });
  }

  /** The user sees a breakpoint go with code that they delete. One that goes with a change on disk needs a notice. */
  private reportLosses(): void {
    const { documents, notices } = this.workbench;
    const reported = new Map<Anchor, (() => void) | undefined>();
    const report = (file: string): (() => void) | undefined => {
      if (isScratchName(file) || documents.find(file)?.isDirty.value) return undefined;
      return notices.show('warning', `A breakpoint was removed, since its code is no longer in ${baseName(file)}.`);
    };
    effect(() => {
      const gone = new Set(this.entries.value.map(({ anchor }) => anchor).filter(({ isGone }) => isGone.value));
      for (const { anchor, file } of this.all.value) this.lastFiles.set(anchor, file);
      untracked(() => {
        for (const [anchor, dismiss] of reported) if (!gone.has(anchor) && reported.delete(anchor)) dismiss?.();
        for (const anchor of gone)
          if (!reported.has(anchor)) reported.set(anchor, report(this.lastFiles.get(anchor) ?? ''));
      });
    });
  }
}

import { computed, effect, signal, untracked, type Signal } from '@preact/signals';
import * as v from 'valibot';
import type { SourceLines } from '../../interpreter/protocol/debugger';
import { groupBy, TextVersion } from '../../interpreter/syntax/places/text-version';
import { isCoreCall } from '../../interpreter/syntax/tree';
import { isScratchName, type TextDocument } from '../editor/documents/document';
import type { Anchor } from '../places/anchor';
import { throttled } from '../base/pacing';
import { baseName } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import { BREAKPOINT_UPGRADES, StoredBreakpoints } from './stored-breakpoints';

/** The runtime is sent whole texts, which is too much to do for each key. An evaluation never waits for this delay. */
const SEND_DELAY_MILLISECONDS = 200;

/** A breakpoint is anchored to the first form of its line. */
export interface Breakpoint {
  readonly anchor: Anchor;
  readonly file: string;
  readonly version: TextVersion;
  readonly line: number;
}

/** Keeps the breakpoints of the folder. They follow their forms, and the runtime hears of every change. */
export class Breakpoints {
  /** A breakpoint whose form is gone is kept here, since an undo or a paste may bring the form back. */
  private readonly anchors = signal<readonly Anchor[]>([]);
  /** A notice must name the file of a breakpoint whose anchor no longer has a place. */
  private readonly lastFiles = new WeakMap<Anchor, string>();
  readonly areOn: Signal<boolean>;

  /** A line has one breakpoint, though joining lines may put several anchors there. */
  readonly all = computed((): Breakpoint[] => {
    const found = this.anchors.value.flatMap((anchor) => this.breakpointAt(anchor) ?? []);
    return [...new Map(found.map((each) => [`${each.line} ${each.file}`, each])).values()];
  });
  private readonly byFile = computed((): StoredBreakpoints =>
    [...groupBy(this.all.value, ({ file }) => file)].map(([file, own]) => ({
      file,
      text: own[0].version.text,
      lines: own.map(({ line }) => line),
    })),
  );

  constructor(private readonly workbench: Workbench) {
    this.areOn = workbench.state.part('breakpoints-on', v.boolean(), true);
    this.keepStored();
    this.keepRuntimeTold();
    this.reportLosses();
  }

  has({ id }: TextDocument, lineNumber: number): boolean {
    return this.all.value.some(({ file, line }) => file === id && line === lineNumber);
  }

  toggle(document: TextDocument, line: number): void {
    const { notices, places } = this.workbench;
    if (this.has(document, line)) {
      const isHere = (each?: Breakpoint): boolean => each?.file === document.id && each.line === line;
      this.anchors.value = this.anchors.value.filter((anchor) => !isHere(this.breakpointAt(anchor)));
      return;
    }
    if (document.id.includes('.jar!/')) return notices.mention('The debugger steps over libraries.');
    const version = places.textOf(document);
    const form = version.formOn(line);
    const topLevel = form && version.tree.children.find(({ end }) => end > form.start);
    if (!form || !topLevel || topLevel.kind === 'discard' || isCoreCall(topLevel, 'ns'))
      return notices.mention('There is no code on this line to pause at.');
    this.anchors.value = [...this.anchors.value, places.anchorIn(document, form)];
    this.areOn.value = true;
  }

  removeAll(): void {
    this.anchors.value = [];
  }

  private breakpointAt(anchor: Anchor): Breakpoint | undefined {
    const place = anchor.place.value;
    return place && { anchor, file: place.file, version: place.version, line: place.version.lineAt(place.span.start) };
  }

  private keepStored(): void {
    const { places, state } = this.workbench;
    const stored = state.part('breakpoints', StoredBreakpoints, [], BREAKPOINT_UPGRADES);
    let known: StoredBreakpoints | undefined;
    stored.subscribe((loaded) => {
      if (loaded === known) return;
      known = loaded;
      this.anchors.value = loaded.flatMap(({ file, text, lines }) => {
        const version = new TextVersion(text);
        return lines.map((line) => {
          const anchor = places.anchorFrom(file, text, version.spanOfLine(line));
          this.lastFiles.set(anchor, file);
          return anchor;
        });
      });
    });
    effect(() => {
      const isSettled = this.anchors.value.every(({ place, isGone }) => place.value || isGone.value);
      const now = this.byFile.value;
      // While the folder changes, the anchors are still those of the old folder.
      const isOwn = stored.peek() === known;
      if (isSettled && isOwn && (now.length > 0 || known?.length !== 0)) stored.value = known = now;
    });
  }

  private keepRuntimeTold(): void {
    const { places, runtime } = this.workbench;
    const wanted = computed((): SourceLines[] =>
      (this.areOn.value ? this.byFile.value : []).map((each) => ({
        ...each,
        formerFiles: places.formerPathsOf(each.file),
      })),
    );
    let sent: SourceLines[] | undefined;
    const send = (): void => {
      const files = wanted.peek();
      if (files === sent || !untracked(() => runtime.can('debug'))) return;
      sent = files;
      // A runtime that has ended meanwhile has a successor, which is told when it starts.
      runtime.debug({ kind: 'breakpoints', files }).catch(() => undefined);
    };
    const sendSoon = throttled(SEND_DELAY_MILLISECONDS, send);
    // Moving a breakpoint with its form changes nothing for code that is loaded, so only its count is urgent.
    computed(() => wanted.value.flatMap(({ lines }) => lines).length).subscribe(send);
    wanted.subscribe(sendSoon);
    runtime.events.on(({ type }) => type === 'started' && send());
    computed(() => runtime.can('debug') && runtime.status.value.generation).subscribe(() => {
      sent = undefined;
      send();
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
      const gone = new Set(this.anchors.value.filter(({ isGone }) => isGone.value));
      for (const { anchor, file } of this.all.value) this.lastFiles.set(anchor, file);
      untracked(() => {
        for (const [anchor, dismiss] of reported) if (!gone.has(anchor) && reported.delete(anchor)) dismiss?.();
        for (const anchor of gone)
          if (!reported.has(anchor)) reported.set(anchor, report(this.lastFiles.get(anchor) ?? ''));
      });
    });
  }
}

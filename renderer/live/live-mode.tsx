import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { TextDocument } from '../editor/documents/document';
import { Icon } from '../workbench/widgets/icon';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { LiveBuffer } from './live-buffer';
import { notesOf } from './live-notes';
import './live.css';

const TOGGLE = 'live.toggle';

/** The pause in typing that starts a run. A shorter one would show the errors of half-typed names. */
const QUIET_MILLISECONDS = 350;

/** A buffer may require or read these. Other files, such as logs, change too often to follow. */
const SOURCE_FILE = /\.(cljc?|edn)$/;

/** Live mode is never stored, so that opening a file runs nothing. */
class LiveMode {
  /** Only the buffer in front runs. */
  readonly active: ReadonlySignal<LiveBuffer | undefined>;
  private readonly buffers = signal<readonly LiveBuffer[]>([]);

  constructor(private readonly workbench: Workbench) {
    const { documents, editors, filesChanged, main, notices, runtime } = workbench;
    const isOffered = computed(() => runtime.can('live'));
    this.active = computed(() => this.buffers.value.find(({ document }) => document === editors.activeDocument.value));
    effect(() => {
      const open = isOffered.value ? documents.all.value : [];
      this.remove(({ document }) => !open.includes(document));
    });
    filesChanged.on((changes) => {
      const sources = changes.filter(({ path }) => SOURCE_FILE.test(path));
      for (const buffer of this.buffers.value)
        if (sources.some(({ path }) => path !== buffer.document.id)) buffer.outdate();
    });
    effect(() => {
      const buffer = this.active.value;
      if (!buffer || buffer.isCurrent) return undefined;
      const timer = setTimeout(() => notices.attempt(() => this.run(buffer)), QUIET_MILLISECONDS);
      return () => clearTimeout(timer);
    });
    computed(() => this.buffers.value.length > 0).subscribe((isUsed) => isUsed || notices.attempt(main.stopLive));
  }

  toggle(document: TextDocument): void {
    if (this.active.value) this.remove((buffer) => buffer.document === document);
    else this.buffers.value = [...this.buffers.value, new LiveBuffer(this.workbench, document)];
  }

  private remove(goes: (buffer: LiveBuffer) => boolean): void {
    const gone = this.buffers.peek().filter(goes);
    if (gone.length === 0) return;
    this.buffers.value = this.buffers.peek().filter((buffer) => !goes(buffer));
    for (const buffer of gone) buffer.dispose();
  }

  private async run(buffer: LiveBuffer): Promise<void> {
    const { id, model } = buffer.document;
    const [changes, version] = [buffer.changes.peek(), model.getVersionId()];
    const run = await this.workbench.main.runLive(id, model.getValue());
    const isWanted = this.buffers.peek().includes(buffer) && buffer.changes.peek() === changes;
    if (run && isWanted && model.getVersionId() === version) buffer.show(notesOf(id, run));
  }
}

function LiveStatus({ workbench: { commands }, mode }: { workbench: Workbench; mode: LiveMode }): JSX.Element | null {
  const buffer = mode.active.value;
  if (!buffer) return null;
  return (
    <StatusButton commands={commands} id={TOGGLE}>
      <Icon name={buffer.isCurrent ? 'pulse' : 'loading'} spin={!buffer.isCurrent} />
      Live
    </StatusButton>
  );
}

export function installLiveMode(workbench: Workbench): void {
  const { commands, editors, layout } = workbench;
  const mode = new LiveMode(workbench);
  commands.register([
    {
      id: TOGGLE,
      title: 'Toggle Live Mode',
      category: 'Evaluate',
      menu: 'files',
      keys: ['Alt+X V'],
      macKeys: ['Ctrl+Alt+X V'],
      needs: 'live',
      enabled: editors.isClojureActive,
      run: () => editors.activeDocument.value && mode.toggle(editors.activeDocument.value),
    },
  ]);
  layout.addStatusItem(<LiveStatus workbench={workbench} mode={mode} />);
}

import { computed, signal } from '@preact/signals';
import { descendants, parse } from '../../interpreter/syntax/tree';
import { ednAt } from '../inspector/value-actions';
import type { Workbench } from '../workbench/workbench';

/** Printers mark the items that they leave out with `...`, and the levels with `#`. Lambent ends a cut text with `…`. */
function isCut(printed: string): boolean {
  const isMark = (text: string): boolean => text === '...' || text === '#';
  return printed.endsWith('…') || [...descendants(parse(printed))].some((node) => 'text' in node && isMark(node.text));
}

/** The latest value, from the editor or the REPL. */
export class LastResult {
  private readonly printed = signal<string | undefined>(undefined);
  readonly exists = computed(() => this.printed.value !== undefined);
  /** A value that fails while it is printed is kept by the runtime too, and never arrives here. */
  private isNewestKept = false;

  constructor(private readonly workbench: Pick<Workbench, 'runtime' | 'notices'>) {
    workbench.runtime.events.on((event) => {
      if (event.type === 'value') [this.printed.value, this.isNewestKept] = [event.text, true];
      else if (event.type === 'finished' && event.outcome.status !== 'done') this.isNewestKept = false;
    });
  }

  async copy(): Promise<void> {
    const { notices } = this.workbench;
    const printed = this.printed.value ?? '';
    const whole = isCut(printed) ? await this.wholeText() : printed;
    await navigator.clipboard.writeText(whole ?? printed);
    if (whole !== undefined) notices.mention('Copied the result.');
    else
      notices.show(
        'warning',
        'Only part of the result was copied. The rest is not realised, too large, or no longer kept.',
      );
  }

  /** Gives undefined if the runtime no longer has the value, or if a part of it is not realised. */
  private async wholeText(): Promise<string | undefined> {
    const { runtime } = this.workbench;
    if (!this.isNewestKept || !runtime.can('inspect')) return undefined;
    const newest = (await runtime.insight({ kind: 'recent' })).find(({ source }) => source === 'result');
    if (!newest) return undefined;
    const handle = await runtime.insight({ kind: 'hold-recent', id: newest.id });
    try {
      const { text, isComplete } = await ednAt(runtime, { handle, path: [] });
      return isComplete ? text : undefined;
    } finally {
      await runtime.insight({ kind: 'release', handles: [handle] });
    }
  }
}

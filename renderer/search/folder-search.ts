import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { messageOf } from '../../interpreter/base/errors';
import { counted } from '../../interpreter/base/wording';
import type { Omission } from '../../main/protocol/edits';
import type { FileText, Match, SearchRequest } from '../../main/protocol/search';
import type { WorkspaceEdits } from '../edits/workspace-edits';
import { throttled } from '../base/pacing';
import { TextSnapshots } from '../places/text-snapshots';
import type { Workbench } from '../workbench/workbench';

/** The delay makes a typed word cost a search or two, rather than one for each letter. */
const SEARCH_DELAY_MILLISECONDS = 200;

export interface SearchResults {
  readonly request: SearchRequest;
  readonly byFile: ReadonlyMap<string, readonly Match[]>;
  readonly count: number;
  readonly truncated: boolean;
  readonly leftOut: readonly Omission[];
  readonly snapshots: TextSnapshots;
}

/** Search and replace across the folder. Unsaved text counts in place of its file's. */
export class FolderSearch {
  readonly pattern = this.workbench.state.part('search-pattern', v.string(), '');
  readonly replacement = this.workbench.state.part('search-replacement', v.string(), '');
  readonly options = {
    matchCase: this.workbench.state.part('search-match-case', v.boolean(), false),
    wholeWord: this.workbench.state.part('search-whole-word', v.boolean(), false),
    isRegex: this.workbench.state.part('search-is-regex', v.boolean(), false),
  };
  readonly results = signal<SearchResults | undefined>(undefined);
  readonly problem = signal('');
  private readonly request = computed((): SearchRequest => {
    const { matchCase, wholeWord, isRegex } = this.options;
    return {
      pattern: this.pattern.value,
      matchCase: matchCase.value,
      wholeWord: wholeWord.value,
      isRegex: isRegex.value,
    };
  });
  /** The search that is under way. It is out of date if a text has changed since it began. */
  private running: { readonly request: SearchRequest; isOutOfDate: boolean } | undefined;
  private isReplacing = false;

  constructor(
    private readonly workbench: Workbench,
    private readonly edits: WorkspaceEdits,
  ) {
    const { layout, documents, project, filesChanged } = workbench;
    const isShown = computed(() => layout.docks.left.value.isOpen && layout.frontPane('left')?.id === 'search');
    const runSoon = throttled(SEARCH_DELAY_MILLISECONDS, () => isShown.value && void this.run());
    filesChanged.on(runSoon);
    for (const input of [isShown, this.request, project]) input.subscribe(runSoon);
    documents.onChange(runSoon);
  }

  /** The results, unless the fields have changed since. */
  get current(): SearchResults | undefined {
    return this.results.value?.request === this.request.value ? this.results.value : undefined;
  }

  async run(): Promise<void> {
    const request = this.request.value;
    // A new search ends the one before, so a file that changes all the time would keep any from finishing.
    if (this.running?.request === request) {
      this.running.isOutOfDate = true;
      return;
    }
    const run = (this.running = { request, isOutOfDate: false });
    let problem = '';
    const results =
      request.pattern === ''
        ? undefined
        : await this.find(request).catch((error: unknown) => void (problem = messageOf(error)));
    if (run !== this.running) return;
    this.running = undefined;
    this.results.value = results;
    this.problem.value = problem;
    if (run.isOutOfDate) await this.run();
  }

  async replaceAll(): Promise<void> {
    if (this.isReplacing) return;
    this.isReplacing = true;
    try {
      await this.replace(this.request.value, this.replacement.value);
    } finally {
      this.isReplacing = false;
    }
  }

  private async replace(request: SearchRequest, replacement: string): Promise<void> {
    const proposed = await this.workbench.main.proposeReplacement(request, this.unsavedTexts(), replacement);
    const { operations } = proposed.edit;
    if (operations.length + proposed.leftOut.length === 0) return this.workbench.notices.mention('Nothing matches.');
    const count = operations.reduce((sum, each) => sum + (each.kind === 'edit' ? each.edits.length : 0), 0);
    const matches = counted(count, 'match', 'matches');
    await this.edits.perform(proposed, {
      question: `Replace ${matches} in ${counted(operations.length, 'file')}?`,
      action: 'Replace',
      done: `Replaced ${matches}`,
      previews: true,
    });
  }

  private unsavedTexts(): FileText[] {
    return this.workbench.documents.all.value
      .filter(({ isDirty, chosenEncoding }) => isDirty.value || chosenEncoding)
      .map(({ id, model }) => ({ file: id, text: model.getValue() }));
  }

  private async find(request: SearchRequest): Promise<SearchResults> {
    const { main, places, documents } = this.workbench;
    const snapshots = new TextSnapshots(main, places, documents.all.value);
    const { matches, truncated, leftOut } = await main.search(request, this.unsavedTexts());
    const byFile = new Map<string, Match[]>();
    for (const match of matches) {
      const { file } = match.location;
      if (!byFile.get(file)?.push(match)) byFile.set(file, [match]);
    }
    return { request, byFile, count: matches.length, truncated, leftOut, snapshots };
  }
}

import { computed, signal } from '@preact/signals';
import type { SearchRequest } from '../../main/protocol';
import type { Saving } from '../editor/saving';
import { messageOf } from '../workbench/errors';
import { throttled } from '../workbench/pacing';
import { baseName } from '../workbench/paths';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { matchesIn, replacementsIn, withReplacements, type Match } from './matching';

/** Long enough that a typed word is a search or two, rather than one for each letter. */
const SEARCH_DELAY_MILLISECONDS = 200;
const MOST_MATCHES_IN_BUFFER = 10_000;

export interface Findings {
  readonly request: SearchRequest;
  readonly byFile: ReadonlyMap<string, readonly Match[]>;
  readonly count: number;
  readonly truncated: boolean;
}

/** Search and replace across the folder. Unsaved text counts in place of its file's. */
export class FolderSearch {
  readonly pattern = signal('');
  readonly replacement = signal('');
  readonly options = { matchCase: signal(false), wholeWord: signal(false), isRegex: signal(false) };
  readonly findings = signal<Findings | undefined>(undefined);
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
  private lastRun = 0;

  constructor(
    private readonly workbench: Workbench,
    private readonly saving: Saving,
  ) {
    const { layout, documents, project, filesChanged } = workbench;
    const isShown = computed(() => layout.docks.left.value.isOpen && layout.frontPane('left')?.id === 'search');
    const runSoon = throttled(SEARCH_DELAY_MILLISECONDS, () => isShown.value && void this.run());
    filesChanged.on(runSoon);
    for (const input of [isShown, this.request, project]) input.subscribe(runSoon);
    documents.onChange(runSoon);
  }

  /** The findings, unless the fields have changed since. */
  get current(): Findings | undefined {
    return this.findings.value?.request === this.request.value ? this.findings.value : undefined;
  }

  async run(): Promise<void> {
    const run = ++this.lastRun;
    const request = this.request.value;
    let problem = '';
    const findings =
      request.pattern === ''
        ? undefined
        : await this.find(request).catch((error: unknown) => void (problem = messageOf(error)));
    if (run !== this.lastRun) return;
    this.findings.value = findings;
    this.problem.value = problem;
  }

  async replaceAll(): Promise<void> {
    const findings = this.current;
    if (!findings) return;
    const { dialogs, notices } = this.workbench;
    const template = this.replacement.value;
    const isConfirmed = await dialogs.ask({
      title: `Replace ${counted(findings.count, 'match', 'matches')} in ${counted(findings.byFile.size, 'file')}?`,
      detail: `Each becomes ${template === '' ? 'nothing' : `“${template}”`}. Files without unsaved changes are saved at once, and only open ones can be undone.`,
      choices: ['Replace'],
    });
    if (!isConfirmed) return;
    let replaced = 0;
    for (const [file, matches] of findings.byFile) {
      replaced += (await this.replaceIn(file, matches, findings.request, template).catch(notices.report)) ?? 0;
    }
    const left = findings.count - replaced;
    if (left === 0) notices.mention(`Replaced ${counted(replaced, 'match', 'matches')}.`);
    else
      notices.show('warning', `Replaced ${replaced}, and left ${counted(left, 'match', 'matches')} that could not be.`);
    await this.run();
  }

  private async find(request: SearchRequest): Promise<Findings> {
    const { matches, truncated } = await this.workbench.main.search(request);
    const byFile = new Map<string, Match[]>();
    for (const match of matches) {
      const { file } = match.location;
      if (!byFile.get(file)?.push(match)) byFile.set(file, [match]);
    }
    let isCut = truncated;
    for (const { id, model } of this.workbench.documents.dirty.value) {
      const found: Match[] = [];
      for (const match of matchesIn(id, model.getLinesContent(), request)) {
        if (found.push(match) === MOST_MATCHES_IN_BUFFER) break;
      }
      isCut ||= found.length === MOST_MATCHES_IN_BUFFER;
      if (found.length > 0) byFile.set(id, found);
      else byFile.delete(id);
    }
    return { request, byFile, count: [...byFile.values()].flat().length, truncated: isCut };
  }

  private async replaceIn(
    path: string,
    matches: readonly Match[],
    request: SearchRequest,
    template: string,
  ): Promise<number> {
    const { main, documents } = this.workbench;
    const document = documents.find(path);
    if (document) {
      const wasClean = !document.isDirty.value;
      const edits = replacementsIn(document.model.getValue(), matches, request, template);
      document.edit(edits.map((edit) => ({ range: document.rangeOf(edit), text: edit.text })));
      if (wasClean) await this.saving.save(document);
      return edits.length;
    }
    const { text, encoding, version } = await main.readFile(path);
    const edits = replacementsIn(text, matches, request, template);
    if (edits.length === 0) return 0;
    const result = await main.saveFile({
      path,
      text: withReplacements(text, edits),
      encoding,
      expectedVersion: version,
    });
    if (result.status === 'unencodable')
      throw new Error(`The encoding of ${baseName(path)} cannot hold “${result.character}”.`);
    return result.status === 'saved' ? edits.length : 0;
  }
}

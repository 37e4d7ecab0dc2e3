import { useComputed, useSignal, type Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import type { Match } from '../../main/protocol/search';
import { Omissions } from '../edits/omissions';
import type { WorkspaceEdits } from '../edits/workspace-edits';
import { FileIcon } from '../files/file-icon';
import { CommandButton, IconButton } from '../workbench/widgets/icon';
import { baseName, parentOf, relativePath } from '../base/paths';
import type { TextSnapshots } from '../places/text-snapshots';
import { TextField } from '../workbench/widgets/text-field';
import { toggled, VirtualTree, type TreeRow } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { FolderSearch, type SearchResults } from './folder-search';
import './search.css';

/** How much of its line is shown before a match, so that the match fits into a narrow pane. */
const LEAD_CHARACTERS = 14;

type SearchRow = TreeRow & ({ readonly match: Match } | { readonly match?: undefined; readonly count: number });

function rowsOf(results: SearchResults | undefined, folded: ReadonlySet<string>): SearchRow[] {
  return [...(results?.byFile ?? [])].flatMap(([file, matches]): SearchRow[] => [
    { key: file, name: baseName(file), depth: 0, isExpanded: !folded.has(file), count: matches.length },
    ...(folded.has(file) ? [] : matches).map((match) => {
      const { line, column } = match.location;
      return {
        key: `${file}:${line}:${column}`,
        name: (match.before + match.text + match.after).trim(),
        depth: 1,
        match,
      };
    }),
  ]);
}

function MatchLine({ match, snapshots }: { match: Match; snapshots: TextSnapshots }): JSX.Element {
  snapshots.capture(match.location.file);
  const before = match.before.trimStart();
  return (
    <span class="search-line truncated">
      {before.length > LEAD_CHARACTERS ? `…${before.slice(-LEAD_CHARACTERS)}` : before}
      <mark>{match.text}</mark>
      {match.after}
    </span>
  );
}

function summaryOf(results: SearchResults | undefined): string {
  if (!results) return 'Searches every file that is not ignored.';
  const { count, byFile, truncated, leftOut } = results;
  const found = `${truncated ? 'The first ' : ''}${counted(count, 'match', 'matches')} in ${counted(byFile.size, 'file')}`;
  if (leftOut.length === 0) return count === 0 ? 'Nothing matches.' : found;
  return `${count === 0 ? 'Nothing matches' : found}, with ${leftOut.length.toLocaleString('en')} left out`;
}

function SearchPane({ workbench, search }: { workbench: Workbench; search: FolderSearch }): JSX.Element {
  const { commands, editors, notices, project } = workbench;
  const selected = useSignal<string | undefined>(undefined);
  const folded = useSignal<ReadonlySet<string>>(new Set());
  const rows = useComputed(() => rowsOf(search.results.value, folded.value));
  const snapshots = search.results.value?.snapshots;
  const option = (label: string, icon: string, isOn: Signal<boolean>): JSX.Element => (
    <IconButton icon={icon} label={label} pressed={isOn.value} onClick={() => (isOn.value = !isOn.value)} />
  );
  return (
    <>
      <div class="pane-fields">
        <TextField label="Find" value={search.pattern} onEnter={() => void search.run()}>
          {option('Match Case', 'case-sensitive', search.options.matchCase)}
          {option('Whole Word', 'whole-word', search.options.wholeWord)}
          {option('Regular Expression', 'regex', search.options.isRegex)}
        </TextField>
        <TextField label="Replace with" value={search.replacement} onEnter={() => commands.run('search.replaceAll')}>
          <CommandButton commands={commands} id="search.replaceAll" icon="replace-all" />
        </TextField>
        <div class={search.problem.value ? 'search-summary failed' : 'search-summary'} role="status">
          {search.problem.value || summaryOf(search.results.value)}
        </div>
        <Omissions folder={project.value?.folder} leftOut={search.results.value?.leftOut ?? []} />
      </div>
      {snapshots && rows.value.length > 0 && (
        <VirtualTree
          label="Matches"
          rows={rows.value}
          selected={selected}
          onToggle={(row) => (folded.value = toggled(folded.value, row.key))}
          onOpen={({ match }, { focus }) =>
            match &&
            notices.attempt(async () =>
              editors.openLocation(await snapshots.anchored(match.location), { focus, select: true }),
            )
          }
          draw={(row) =>
            row.match ? (
              <MatchLine match={row.match} snapshots={snapshots} />
            ) : (
              <>
                <FileIcon name={row.name} />
                <span class="truncated">
                  {row.name} <span class="muted">{relativePath(project.value?.folder, parentOf(row.key))}</span>
                </span>
                <span class="row-count">{row.count}</span>
              </>
            )
          }
        />
      )}
    </>
  );
}

export function installSearch(workbench: Workbench, edits: WorkspaceEdits): void {
  const { commands, layout, editors } = workbench;
  const search = new FolderSearch(workbench, edits);

  function show(): void {
    const selection = editors.hasTextFocus() ? editors.active.value?.getSelection() : undefined;
    if (selection && !selection.isEmpty() && selection.startLineNumber === selection.endLineNumber) {
      search.pattern.value = editors.activeDocument.value?.model.getValueInRange(selection) ?? '';
    }
    layout.focus('search');
  }

  layout.add({
    id: 'search',
    title: 'Search',
    dock: 'left',
    content: <SearchPane workbench={workbench} search={search} />,
  });
  commands.register([
    { id: 'search.show', title: 'Search in Folder', category: 'Edit', menu: 'find', keys: ['Mod+Shift+F'], run: show },
    {
      id: 'search.replaceAll',
      title: 'Replace All Matches…',
      category: 'Edit',
      // Enter may well come before the search has ended.
      enabled: () => search.pattern.value !== '' && search.current?.count !== 0,
      run: () => search.replaceAll(),
    },
  ]);
}

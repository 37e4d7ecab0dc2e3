/** Add a Library asks for the library, its version and its place, and then edits the project's file. */
import { baseName } from '../base/paths';
import type { WorkspaceEdits } from '../edits/workspace-edits';
import { pick, type PickItem } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { runJob } from './jobs';
import { WELL_KNOWN } from './well-known-libraries';

const MAX_SUGGESTIONS = 100;

/** Gives the library as it was typed, with whatever version came with it. */
async function askForLibrary({ main, dialogs }: Workbench): Promise<string | undefined> {
  const suggested: PickItem[] = Object.entries(WELL_KNOWN).map(([label, detail]) => ({
    label,
    detail,
    icon: 'package',
  }));
  const known = main
    .knownLibraries()
    .then((libraries) => [
      ...suggested,
      ...libraries
        .filter((label) => !Object.hasOwn(WELL_KNOWN, label))
        .map((label) => ({ label, detail: 'On this computer', searchText: '', icon: 'package' })),
    ]);
  let shown: PickItem[] = [];
  const items = async (query: string): Promise<PickItem[]> => {
    const lower = query.toLowerCase();
    const all = await known;
    const found = all.filter(({ label, detail, searchText }) =>
      `${label} ${searchText ?? detail}`.toLowerCase().includes(lower),
    );
    const typed =
      query === '' || found.some(({ label }) => label === query)
        ? []
        : [{ label: query, detail: 'As typed', icon: 'search' }];
    const isExact = ({ label }: PickItem): number => Number(label === query || label.endsWith(`/${query}`));
    const best = found.sort((a, b) => isExact(b) - isExact(a)).slice(0, MAX_SUGGESTIONS);
    return (shown = [...best, ...typed]);
  };
  const placeholder = 'Type a library’s name, or paste its coordinate';
  return (await pick(dialogs, { title: 'Add a Library', placeholder, items, search: () => shown }))?.label;
}

async function withVersion(workbench: Workbench, typed: string): Promise<string | undefined> {
  const found = await runJob(workbench, `Looking for ${typed}`, (job) => workbench.main.libraryVersions(job, typed));
  if (!found || found.versions.length === 0) return found && typed;
  const items = found.versions.map((label, at) => ({ label, detail: at === 0 ? 'Newest' : '', searchText: '' }));
  const title = `Version of ${found.library}`;
  const chosen = await pick(workbench.dialogs, { title, placeholder: title, items });
  return chosen && `${found.library} ${chosen.label}`;
}

async function askForPlace({ project, dialogs }: Workbench): Promise<{ alias?: string } | undefined> {
  const { term = 'alias', active = [] } = project.value?.aliases ?? {};
  // Leiningen's :user profile is not the project's to change.
  const aliases = active.filter((name) => name !== 'user');
  if (aliases.length === 0) return {};
  const items = [
    { label: 'The project', detail: 'Its code needs the library', alias: undefined },
    ...aliases.map((alias) => ({ label: `:${alias}`, detail: `Only with this ${term}`, alias })),
  ];
  return pick(dialogs, { title: 'Where to add it', placeholder: 'Where should it go?', items });
}

/** With a `library`, this changes its version. */
export async function addLibrary(workbench: Workbench, edits: WorkspaceEdits, library?: string): Promise<void> {
  const { main, project, documents, notices } = workbench;
  const typed = library ?? (await askForLibrary(workbench));
  const wanted = typed && (await withVersion(workbench, typed));
  const place = wanted && (await askForPlace(workbench));
  if (!wanted || !place) return;
  const unsaved = documents.dirty.value.find(({ id }) => id === project.value?.file);
  const proposed = await runJob(workbench, `Adding ${wanted}`, (job) =>
    main.proposeLibrary(job, { wanted, alias: place.alias }, unsaved?.backup().text ?? null),
  );
  if (!proposed) return;
  const { edit, coordinate } = proposed;
  const file = baseName(edit.operations[0].file);
  const wording = { question: `${edit.title}?`, done: `Added ${coordinate}`, action: 'Add', previews: false };
  await edits.perform({ edit, leftOut: [], cautions: [] }, wording);
  await main.checkProject();
  if (unsaved) notices.show('info', `Save ${file} to load ${coordinate}.`);
}

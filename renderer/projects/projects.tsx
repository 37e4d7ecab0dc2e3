import type { JSX } from 'preact';
import type { projectRendererCalls } from '../../main/protocol/projects';
import type { Api } from '../../main/protocol/services';
import type { WorkspaceEdits } from '../edits/workspace-edits';
import type { Folders } from '../folders/folders';
import type { Command } from '../workbench/commands/commands';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { addLibrary } from './add-library';
import { chooseAliases } from './aliases-dialog';
import { DependenciesPane, PANE } from './dependencies-pane';
import { rejoinJobs, runJob } from './jobs';
import { newProject } from './new-project-dialog';
import { installProjectNotices } from './project-notices';
import { runTask } from './run-task';

export function newProjectCommand(workbench: Workbench, folders: Folders): Command {
  return {
    id: 'project.new',
    title: 'New Project…',
    category: 'File',
    menu: 'open',
    run: () => newProject(workbench, folders),
  };
}

/** A choice is remembered, so it is shown for as long as it holds. */
function ChosenAliases({ workbench }: { workbench: Workbench }): JSX.Element | null {
  const aliases = workbench.project.value?.aliases;
  if (!aliases?.isChosen) return null;
  return (
    <StatusButton commands={workbench.commands} id="project.aliases">
      {aliases.active.map((name) => `:${name}`).join(' ') || `no ${aliases.term}`}
    </StatusButton>
  );
}

async function download(workbench: Workbench): Promise<void> {
  const { main, notices } = workbench;
  const warnings = await runJob(workbench, 'Downloading the dependencies', (job) => main.downloadDependencies(job));
  if (warnings?.length === 0) notices.show('info', 'All dependencies are downloaded.');
  else if (warnings) notices.show('warning', warnings.join('\n'));
}

/** The question comes in the middle of a download, so an Enter that was meant for something else must not agree. */
async function confirmSecrets({ dialogs }: Workbench, origin: string, secrets: string[]): Promise<boolean> {
  const answer = await dialogs.ask({
    title: `Send your password to ${origin}?`,
    detail: `The project names this server, and your own settings do not. It would get ${secrets.join(' and ')}.`,
    choices: ['Do Not Send', 'Send'],
  });
  return answer === 'Send';
}

export function installProjects(workbench: Workbench, edits: WorkspaceEdits): Api<typeof projectRendererCalls> {
  const { commands, layout, project } = workbench;
  const content = (
    <DependenciesPane workbench={workbench} changeVersion={(name) => addLibrary(workbench, edits, name)} />
  );
  layout.add({ id: PANE, title: 'Dependencies', dock: 'tools', content });
  layout.addStatusItem(<ChosenAliases workbench={workbench} />);
  const inFolder = { category: 'Tools', menu: 'project', enabled: () => project.value !== null } as const;
  const inProject = { ...inFolder, enabled: () => project.value?.aliases !== undefined };
  commands.register([
    { id: 'project.addLibrary', title: 'Add a Library…', ...inFolder, run: () => addLibrary(workbench, edits) },
    { id: 'folder.download', title: 'Download Dependencies', ...inProject, run: () => download(workbench) },
    { id: 'project.aliases', title: 'Choose Aliases or Profiles…', ...inProject, run: () => chooseAliases(workbench) },
    {
      id: 'project.runTask',
      title: 'Run a Task…',
      ...inFolder,
      run: () => runTask(workbench, { asksForArguments: false }),
    },
    {
      id: 'project.runTaskWith',
      title: 'Run a Task with Arguments…',
      ...inFolder,
      run: () => runTask(workbench, { asksForArguments: true }),
    },
    {
      id: 'view.dependencies',
      title: 'Show Dependencies',
      category: 'View',
      menu: 'panes',
      run: () => layout.focus(PANE),
    },
  ]);
  installProjectNotices(workbench);
  rejoinJobs(workbench).catch(() => undefined);
  return { confirmSecrets: (origin, secrets) => confirmSecrets(workbench, origin, secrets) };
}

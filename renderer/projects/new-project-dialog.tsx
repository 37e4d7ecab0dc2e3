import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { messageOf } from '../../interpreter/base/errors';
import type { Template } from '../../main/protocol/projects';
import type { MainApi } from '../../main/protocol/services';
import type { Folders } from '../folders/folders';
import { CancelButton, DialogProblem, type Close } from '../workbench/widgets/dialogs';
import { IconButton } from '../workbench/widgets/icon';
import type { Workbench } from '../workbench/workbench';
import './projects.css';

const TEMPLATES: readonly { template: Template; title: string; detail: string }[] = [
  { template: 'application', title: 'Application', detail: 'A program with a -main function' },
  { template: 'library', title: 'Library', detail: 'Functions for other projects to use' },
  { template: 'web', title: 'Web application', detail: 'A server with a page and a Ring handler' },
];

type Made = Awaited<ReturnType<MainApi['newProject']>>;

function NewProjectDialog({
  main,
  folders,
  close,
}: {
  main: MainApi;
  folders: Folders;
  close: Close<Made>;
}): JSX.Element {
  const name = useSignal('');
  const parent = useSignal(folders.nearby);
  const chosen = useSignal(TEMPLATES[0].template);
  const problem = useSignal('');
  const complain = (error: unknown): void => void (problem.value = messageOf(error));
  const browse = (): void =>
    void folders.browse(parent.value).then((found) => (parent.value = found ?? parent.value), complain);
  return (
    <form
      class="dialog-body"
      onSubmit={(event) => {
        event.preventDefault();
        main.newProject(parent.value.trim(), name.value.trim(), chosen.value).then(close, complain);
      }}
    >
      <h2>New Project</h2>
      <div class="field">
        <input
          aria-label="Name"
          placeholder="Its name, such as my-app or acme/my-app"
          spellcheck={false}
          value={name.value}
          onInput={(event) => (name.value = event.currentTarget.value)}
        />
      </div>
      <div class="project-choices" role="radiogroup" aria-label="Kind">
        {TEMPLATES.map(({ template, title, detail }) => (
          <label>
            <input
              type="radio"
              name="template"
              checked={chosen.value === template}
              onChange={() => (chosen.value = template)}
            />
            {title}
            <span class="muted truncated">{detail}</span>
          </label>
        ))}
      </div>
      <div class="field">
        <span class="muted project-parent">In</span>
        <input
          aria-label="Parent folder"
          spellcheck={false}
          value={parent.value}
          onInput={(event) => (parent.value = event.currentTarget.value)}
        />
        <IconButton icon="folder-opened" label="Choose the Parent Folder" onClick={browse} />
      </div>
      <DialogProblem problem={problem.value} />
      <div class="dialog-buttons">
        <button type="submit" class="button primary" disabled={name.value.trim() === '' || parent.value.trim() === ''}>
          Create
        </button>
        <CancelButton close={close} />
      </div>
    </form>
  );
}

export async function newProject(
  { main, dialogs, editors, project, notices }: Workbench,
  folders: Folders,
): Promise<void> {
  const made = await dialogs.show<Made>('New Project', 'box', (close) => (
    <NewProjectDialog main={main} folders={folders} close={close} />
  ));
  if (!made) return;
  await folders.open(made.folder);
  if (project.value?.folder === made.folder) await editors.openFile(made.file);
  else notices.show('info', `The new project is in ${made.folder}.`);
}

import type { JSX } from 'preact';
import type { Folders } from '../folders/folders';
import type { Commands } from '../workbench/commands/commands';
import { CommandTextButton } from '../workbench/widgets/icon';
import { Logo } from '../workbench/widgets/logo';
import { baseName, isWithin, parentOf } from '../base/paths';
import type { Workbench } from '../workbench/workbench';
import './help.css';

const RECENT_SHOWN = 5;
const FIRST_STEPS = ['file.newScratch', 'view.palette', 'help.keys'];
const NEXT_STEPS = ['go.file', 'search.show', ...FIRST_STEPS];

function Steps({ commands, ids }: { commands: Commands; ids: readonly string[] }): JSX.Element {
  return (
    <>
      {ids.map((id) => (
        <button type="button" class="welcome-row" onClick={() => commands.run(id)}>
          <span class="truncated">{commands.find(id)?.title}</span>
          {commands.keyLabel(id) && <kbd>{commands.keyLabel(id)}</kbd>}
        </button>
      ))}
    </>
  );
}

/** What the editor area shows while it has no tab. */
export function Welcome({ workbench, folders }: { workbench: Workbench; folders: Folders }): JSX.Element {
  const { commands, project, notices } = workbench;
  if (project.value) {
    return (
      <div class="welcome quiet">
        <Logo size={56} />
        <div>
          <Steps commands={commands} ids={NEXT_STEPS} />
        </div>
      </div>
    );
  }
  const { homeFolder, recent } = folders;
  const shortened = (path: string): string => (isWithin(homeFolder, path) ? `~${path.slice(homeFolder.length)}` : path);
  return (
    <div class="welcome">
      <div class="welcome-title">
        <Logo size={56} />
        <div>
          <h1>Lambent</h1>
          <p class="muted">Open a folder, press a key, and see what Clojure answers.</p>
        </div>
      </div>
      <div class="welcome-buttons">
        <CommandTextButton commands={commands} id="folder.open" primary />
        <CommandTextButton commands={commands} id="project.new" />
        <CommandTextButton commands={commands} id="folder.sample" />
        <CommandTextButton commands={commands} id="folder.webSample" />
      </div>
      <div class="welcome-columns">
        <div>
          <h2>Recent</h2>
          {recent.value.length === 0 && <p class="muted">Folders that you open appear here.</p>}
          {recent.value.slice(0, RECENT_SHOWN).map((folder) => (
            <button
              type="button"
              class="welcome-row"
              title={folder}
              onClick={() => notices.attempt(() => folders.open(folder))}
            >
              <span class="welcome-folder truncated">{baseName(folder)}</span>
              <span class="muted truncated">{shortened(parentOf(folder))}</span>
            </button>
          ))}
        </div>
        <div>
          <h2>Start</h2>
          <Steps commands={commands} ids={FIRST_STEPS} />
        </div>
      </div>
    </div>
  );
}

import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { ProjectAliases } from '../../main/protocol/projects';
import { CancelButton, type Close } from '../workbench/widgets/dialogs';
import type { Workbench } from '../workbench/workbench';
import './projects.css';

export const pluralOf = ({ term }: ProjectAliases): string => (term === 'alias' ? 'Aliases' : 'Profiles');

/** Null stands for the usual aliases. */
type Choice = string[] | null;

function AliasesDialog({ aliases, close }: { aliases: ProjectAliases; close: Close<Choice> }): JSX.Element {
  const chosen = useSignal(aliases.active);
  const toggle = (name: string, isOn: boolean): void =>
    void (chosen.value = isOn ? [...chosen.value, name] : chosen.value.filter((other) => other !== name));
  return (
    <form
      class="dialog-body"
      onSubmit={(event) => {
        event.preventDefault();
        close(chosen.value);
      }}
    >
      <h2>{pluralOf(aliases)}</h2>
      <p class="muted">
        {aliases.declared.length === 0
          ? 'The project declares none.'
          : 'They add their folders and libraries to the classpath. Where they disagree, the one ticked last wins.'}
      </p>
      <div class="project-choices">
        {aliases.declared.map((name) => (
          <label>
            <input
              type="checkbox"
              checked={chosen.value.includes(name)}
              onChange={(event) => toggle(name, event.currentTarget.checked)}
            />
            <code class="truncated">:{name}</code>
          </label>
        ))}
      </div>
      <div class="dialog-buttons">
        <button type="submit" class="button primary">
          Use These
        </button>
        {aliases.isChosen && (
          <button type="button" class="button" onClick={() => close(null)}>
            Use the Usual
          </button>
        )}
        <CancelButton close={close} />
      </div>
    </form>
  );
}

export async function chooseAliases({ main, project, dialogs }: Workbench): Promise<void> {
  const aliases = project.value?.aliases;
  if (!aliases) return;
  const choice = await dialogs.show<Choice>(pluralOf(aliases), 'box', (close) => (
    <AliasesDialog aliases={aliases} close={close} />
  ));
  if (choice !== undefined) await main.chooseAliases(choice);
}

/** The places where one thing is named. */
import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import type { Reference } from '../../main/analysis-protocol';
import type { MainApi } from '../../main/protocol';
import { counted } from '../workbench/wording';
import type { Workbench } from '../workbench/workbench';
import { LocatedTree } from './located-tree';

export type FoundReferences = NonNullable<Awaited<ReturnType<MainApi['referencesAt']>>>;

function ReferenceLine({ reference: { location, lineText, isDefinition } }: { reference: Reference }): JSX.Element {
  return (
    <>
      <span class="line-number">{location.line}</span>
      <code class="truncated">
        {lineText.slice(0, location.column - 1).trimStart()}
        <mark>{lineText.slice(location.column - 1, location.endColumn - 1)}</mark>
        {lineText.slice(location.endColumn - 1)}
      </code>
      {isDefinition && <span class="row-count">definition</span>}
    </>
  );
}

/** Gives the function that shows what was found. */
export function installReferencesPane(workbench: Workbench): (found: FoundReferences) => void {
  const { commands, layout, project } = workbench;
  const shown = signal<(FoundReferences & { folder: string | undefined }) | undefined>(undefined);

  function ReferencesPane(): JSX.Element {
    const found = shown.value;
    if (!found || found.folder !== project.value?.folder) {
      return (
        <p class="empty-state">
          Put the cursor on a name, and press {commands.keyLabel('code.references') ?? 'Find References'}.
        </p>
      );
    }
    const { name, references, truncated } = found;
    const files = new Set(references.map(({ location }) => location.file));
    return (
      <>
        <div class="pane-summary" role="status">
          {truncated && 'The first '}
          {counted(references.length, 'reference')} to <code>{name}</code> in {counted(files.size, 'file')}
        </div>
        <LocatedTree
          key={found}
          workbench={workbench}
          label="References"
          items={references}
          nameOf={({ lineText }) => lineText.trim()}
          draw={(reference) => <ReferenceLine reference={reference} />}
        />
      </>
    );
  }

  layout.add({ id: 'references', title: 'References', dock: 'bottom', content: <ReferencesPane /> });
  return (found) => {
    shown.value = { ...found, folder: project.value?.folder };
    layout.focus('references');
  };
}

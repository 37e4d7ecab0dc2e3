import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import * as v from 'valibot';
import { counted } from '../../interpreter/base/wording';
import type { Location } from '../../interpreter/protocol/channel';
import type { Reference } from '../../main/protocol/analysis';
import type { MainApi } from '../../main/protocol/services';
import { keptThroughReload } from '../places/kept-places';
import type { Places } from '../places/places';
import type { Workbench } from '../workbench/workbench';
import type { AnalysisClient } from './analysis-client';
import { LocatedTree } from './located-tree';

export type FoundReferences = NonNullable<Awaited<ReturnType<MainApi['referencesAt']>>>;

/** A reference, with its place and its line as they are now. One that is gone keeps what was found. */
interface Followed extends Reference {
  readonly now?: Location;
  readonly isGone: boolean;
}

/** A line is cut, since a generated file can be a single line. */
const MAX_LINE_LENGTH = 500;

function followed(places: Places, reference: Reference): Followed {
  const anchor = places.anchor(reference.location);
  const [place, now] = [anchor.place.value, anchor.location];
  const start = place && now ? place.span.start - now.column + 1 : 0;
  const lineText = place?.version.text.slice(start, start + MAX_LINE_LENGTH).replace(/[\r\n].*/s, '');
  return { ...reference, now, lineText: lineText ?? reference.lineText, isGone: anchor.isGone.value };
}

function ReferenceLine({ reference }: { reference: Followed }): JSX.Element {
  const { location, now = location, lineText, isDefinition, isGone } = reference;
  return (
    <>
      <span class="line-number">{!isGone && now.line}</span>
      <code class={isGone ? 'truncated muted' : 'truncated'}>
        {lineText.slice(0, now.column - 1).trimStart()}
        <mark>{lineText.slice(now.column - 1, now.endColumn - 1)}</mark>
        {lineText.slice(now.endColumn - 1)}
      </code>
      {(isGone || isDefinition) && <span class="row-count">{isGone ? 'gone' : 'definition'}</span>}
    </>
  );
}

export interface References {
  show(found: FoundReferences): void;
  /** Finds the references that the previous page showed. The documents must have their unsaved text by then. */
  restore(): Promise<void>;
}

export function installReferencesPane(workbench: Workbench, analysis: AnalysisClient): References {
  const { commands, layout, places, project } = workbench;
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
    const { name, truncated } = found;
    const references = found.references.map((reference) => followed(places, reference));
    const fileOf = ({ location, now = location }: Followed): string => now.file;
    const files = new Set(references.map(fileOf));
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
          fileOf={fileOf}
          nameOf={({ lineText }) => lineText.trim()}
          draw={(reference) => <ReferenceLine reference={reference} />}
        />
      </>
    );
  }

  layout.add({ id: 'references', title: 'References', dock: 'bottom', content: <ReferencesPane /> });

  function list(found: FoundReferences): void {
    for (const { location } of found.references) places.anchor(location);
    shown.value = { ...found, folder: project.value?.folder };
  }

  // One reference is enough to find the others from.
  const kept = keptThroughReload('references', v.string(), () => {
    const found = shown.value;
    if (!found || found.folder !== project.value?.folder) return [];
    const anchors = found.references.map(({ location }) => places.anchor(location));
    const intact = anchors.find(({ place }) => place.value?.isEdited === false);
    return intact ? [{ anchors: [intact], data: found.name }] : [];
  }).at(0);

  return {
    show(found) {
      list(found);
      layout.focus('references');
    },
    async restore() {
      const anchor = kept && places.anchorFrom(kept.file, kept.text, kept.spans[0]);
      await anchor?.settled;
      const place = anchor?.place.value;
      const found = place && (await analysis.ask((main) => main.referencesAt(place.file, place.span.start)));
      if (found && found.name === kept?.data && !shown.value) list(found);
    },
  };
}

/** The lower part of the debugger's pane: the trail of a value, and the search. */
import type { ComponentChildren, JSX } from 'preact';
import { counted } from '../../interpreter/base/wording';
import type { Lead, Sighting, StepView } from '../../interpreter/protocol/debugger';
import { Coloured } from '../workbench/widgets/coloured';
import { CommandButton } from '../workbench/widgets/icon';
import { lineLabel } from '../workbench/widgets/location-link';
import { TextField } from '../workbench/widgets/text-field';
import type { Workbench } from '../workbench/workbench';
import type { DebugSession } from './debug-session';

interface Props {
  workbench: Workbench;
  session: DebugSession;
  view: StepView;
}

const TABS = [
  ['calls', 'Calls'],
  ['origin', 'Origin'],
  ['search', 'Search'],
] as const;

export function FindingsTabs({ workbench: { commands }, session: { findings } }: Props): JSX.Element {
  return (
    <div class="debug-tabs">
      <div class="view-switch" role="group" aria-label="List">
        {TABS.map(([tab, title]) => (
          <button type="button" aria-pressed={findings.tab.value === tab} onClick={() => (findings.tab.value = tab)}>
            {title}
          </button>
        ))}
      </div>
      <CommandButton commands={commands} id="debug.saveTest" icon="beaker" />
    </div>
  );
}

function SightingRow(
  props: Props & { sighting: Sighting; onDoubleClick?: () => unknown; children?: ComponentChildren },
): JSX.Element {
  const { workbench, session, view, sighting, onDoubleClick, children } = props;
  const { value, role, code, name, location } = sighting;
  const line = lineLabel(workbench.places, location);
  const place = name === undefined ? line : `${name.replace(/^[^/]+\//, '')}${line && `:${line.replace('line ', '')}`}`;
  return (
    <button
      type="button"
      class="debug-sighting"
      title={`${role} ${code}, in ${name ?? 'the top-level form'}, at step ${(value.step + 1).toLocaleString('en')}`}
      aria-current={value.step === view.step}
      onClick={() => workbench.notices.attempt(() => session.seek(value.step))}
      onDblClick={() => onDoubleClick && workbench.notices.attempt(onDoubleClick)}
    >
      <span>{role}</span>{' '}
      <code class="truncated">
        <Coloured text={code} />
      </code>
      {children} <span class="debug-place truncated">{place}</span>
    </button>
  );
}

function Leads({
  workbench,
  session,
  title,
  leads,
}: Props & { title: string; leads: readonly Lead[] }): JSX.Element | null {
  if (leads.length === 0) return null;
  return (
    <div role="group" aria-label={title}>
      <p class="debug-note">{title}</p>
      {leads.map(({ label, text, value }) => (
        <button
          type="button"
          class="debug-sighting"
          onClick={() => workbench.notices.attempt(() => session.findings.follow(value))}
        >
          <code class="debug-name truncated">{label}</code>{' '}
          <code class="truncated">
            <Coloured text={text} />
          </code>
        </button>
      ))}
    </div>
  );
}

export function OriginView(props: Props): JSX.Element {
  const origin = props.session.findings.origin.value;
  const hint = 'Click the clock beside a value or a local, to go back to the expression that made it.';
  return (
    <section class="debug-findings" aria-label="Origin" tabIndex={0}>
      {typeof origin === 'object' ? (
        <>
          <p class="debug-note debug-verdict" role="status">
            <code>{origin.text}</code> comes from <code>{origin.trail.at(-1)?.code}</code>. {origin.verdict}
          </p>
          <div role="group" aria-label="Trail">
            {origin.trail.toReversed().map((sighting) => (
              <SightingRow {...props} sighting={sighting} />
            ))}
          </div>
          <Leads {...props} title="Follow what it was given" leads={origin.inputs} />
          <Leads {...props} title="Follow a part" leads={origin.parts} />
        </>
      ) : (
        <p class="debug-note">{origin === 'working' ? 'Following the value…' : hint}</p>
      )}
    </section>
  );
}

export function SearchView(props: Props): JSX.Element {
  const { findings } = props.session;
  const found = findings.found.value;
  const search = (from?: number): void => props.workbench.notices.attempt(() => findings.search(from));
  const upTo = found?.next === undefined ? '' : ` before step ${(found.next + 1).toLocaleString('en')}`;
  const summary =
    found &&
    `${counted(found.hits.length, 'step')}${upTo}.${found.hits.length > 0 ? ' Double-click one for its origin.' : ''}`;
  return (
    <>
      <div class="pane-fields debug-search">
        <TextField
          label="A value, a key, text or a function"
          icon="search"
          value={findings.searchText}
          onEnter={() => search()}
        />
      </div>
      <section class="debug-findings" aria-label="Found" tabIndex={0}>
        <p class="debug-note" role="status">
          {findings.isSearching.value ? 'Searching…' : summary}
        </p>
        {found?.hits.map((hit) => (
          <SightingRow {...props} sighting={hit} onDoubleClick={() => hit.text !== '' && findings.follow(hit.value)}>
            {hit.path.length > 0 && <span>at {hit.path.join(' ')}</span>}
          </SightingRow>
        ))}
        {found?.next !== undefined && (
          <button type="button" class="button" onClick={() => search(found.next)}>
            Search Further
          </button>
        )}
      </section>
    </>
  );
}

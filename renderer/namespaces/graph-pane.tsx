import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted } from '../../interpreter/base/wording';
import { ActionButtons, openActionMenu } from '../workbench/widgets/actions';
import { useAnswer } from '../base/use-answer';
import type { Browser } from './browser';
import { graphOf, type Requires } from './dependency-graph';
import type { Drawing } from './graph-drawing';
import './graph.css';

/** The drawing shrinks this far to fit the pane, and then scrolls. */
const MIN_SCALE = 0.75;

const BLANK: Drawing = { width: 0, height: 0, boxes: [], curves: [] };

/** The files say what is required by name alone, and the runtime knows the libraries and the REPL's own. */
async function askRequires({ workbench: { runtime }, services: { sources } }: Browser): Promise<Requires> {
  const live = runtime.can('namespace-details') ? await runtime.insight({ kind: 'dependencies' }) : [];
  return new Map([...live, ...sources.all.value].map(({ name, requires }) => [name, requires]));
}

export function GraphPane({ browser }: { browser: Browser }): JSX.Element {
  const { workbench, services } = browser;
  const hasLibraries = useSignal(true);
  const pointedAt = useSignal<string | undefined>(undefined);
  const [loaded, sources, centre] = [services.loaded.all.value, services.sources.all.value, browser.graphCentre.value];
  const { answer: requires = new Map() } = useAnswer(() => askRequires(browser), [loaded, sources]);
  const own = new Set(
    [...sources, ...loaded.filter(({ origin, file }) => origin === 'project' && file)].map(({ name }) => name),
  );
  const graph = graphOf(requires, own, { centre, hasLibraries: hasLibraries.value });
  // The library that lays it out is loaded only when a graph is wanted.
  const { answer: drawing } = useAnswer(() => import('./graph-drawing'), []);
  const { width, height, boxes, curves } = useMemo(
    () => drawing?.drawingOf(graph) ?? BLANK,
    [drawing, JSON.stringify(graph)],
  );
  const loadedNames = new Set(loaded.map(({ name }) => name));

  function open(name: string): void {
    const file = browser.fileOf(name);
    browser.reveal(name);
    if (file !== undefined) workbench.notices.attempt(() => workbench.editors.openFile(file, { focus: false }));
  }

  const actions = [
    {
      title: 'Show the Whole Project',
      icon: 'screen-full',
      disabled: centre === undefined,
      run: () => browser.showGraph(undefined),
    },
    {
      title: 'Show Libraries',
      icon: 'library',
      pressed: hasLibraries.value,
      run: () => (hasLibraries.value = !hasLibraries.value),
    },
  ];
  return (
    <>
      <div class="tool-bar">
        <span class="muted truncated">
          {counted(graph.names.length, 'namespace')}
          {centre !== undefined && ` around ${centre}`}
          {graph.omitted > 0 && `, without ${graph.omitted} more`}
        </span>
        <ActionButtons workbench={workbench} actions={actions} />
      </div>
      {graph.names.length === 0 ? (
        <p class="empty-state">The project has no namespace yet.</p>
      ) : (
        <div class="graph">
          <svg
            role="group"
            aria-label="What requires what"
            viewBox={`0 0 ${width} ${height}`}
            style={{ maxWidth: `${width}px`, minWidth: `${width * MIN_SCALE}px` }}
          >
            <marker
              id="graph-arrow"
              viewBox="0 0 8 8"
              refX="8"
              refY="4"
              markerWidth="7"
              markerHeight="7"
              orient="auto"
              markerUnits="userSpaceOnUse"
            >
              <path d="M0 0L8 4L0 8z" />
            </marker>
            {curves.map(({ from, to, path }) => (
              <path
                class={[from, to].includes(pointedAt.value ?? '') ? 'arrow near' : 'arrow'}
                d={path}
                role="img"
                aria-label={`${from} requires ${to}`}
              />
            ))}
            {boxes.map(({ name, x, y, width: length, height: thickness }) => (
              <g
                class={`box ${own.has(name) ? 'own' : ''} ${loadedNames.has(name) ? '' : 'unloaded'} ${name === centre ? 'centre' : ''}`}
                role="button"
                tabindex={0}
                onPointerEnter={() => (pointedAt.value = name)}
                onPointerLeave={() => (pointedAt.value = undefined)}
                onClick={() => open(name)}
                onKeyDown={({ key }) => key === 'Enter' && open(name)}
                onContextMenu={(event) => {
                  event.preventDefault();
                  const action = { title: `Show Around ${name}`, icon: 'target', run: () => browser.showGraph(name) };
                  openActionMenu(workbench, [action], { x: event.clientX, y: event.clientY });
                }}
              >
                <rect x={x - length / 2} y={y - thickness / 2} width={length} height={thickness} rx={5} />
                <text x={x} y={y}>
                  {name}
                </text>
              </g>
            ))}
          </svg>
        </div>
      )}
      <footer class="tool-footer">An arrow points to what is required. Dashed is not loaded.</footer>
    </>
  );
}

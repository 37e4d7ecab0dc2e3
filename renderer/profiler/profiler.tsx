import { signal } from '@preact/signals';
import type { Evaluator, Source } from '../evaluation/evaluator';
import { selectedOrTopLevel, sourceAtCursor } from '../evaluation/form-at-cursor';
import { oneLine } from '../evaluation/result-text';
import type { Workbench } from '../workbench/workbench';
import { callTreeOf, functionTimesOf } from './call-tree';
import { ProfilePane, type ShownProfile } from './profile-pane';
import '../workbench/widgets/actions.css';
import './profiler.css';

const PANE = 'profile';
const ENDINGS = { done: undefined, failed: 'It ended with an error.', interrupted: 'It was stopped.' };

export function installProfiler(workbench: Workbench, evaluator: Evaluator): void {
  const { commands, editors, layout, notices, places, runtime } = workbench;
  const shown = signal<ShownProfile | undefined>(undefined);

  async function profile(source: Source): Promise<void> {
    const { document, tree, span } = source;
    const anchor = places.anchorIn(document, span, tree.text);
    const outcome = await evaluator.profile(source);
    if (!outcome) return;
    const measured = await runtime.insight({ kind: 'take-profile' });
    if (!measured) return notices.mention('There is no profile, since the form did not run to an end.');
    const form = {
      name: oneLine(tree.text.slice(span.start, span.end)),
      get location() {
        return anchor.location;
      },
    };
    const root = callTreeOf(measured, form);
    shown.value = {
      root,
      times: functionTimesOf(measured, form),
      ending: ENDINGS[outcome.status],
      zoomedTo: signal(root),
      selected: signal(undefined),
      sortedBy: signal('own'),
    };
    layout.show(PANE);
  }

  layout.add({
    id: PANE,
    title: 'Profile',
    dock: 'tools',
    content: <ProfilePane workbench={workbench} shown={shown} />,
    onClose: () => (shown.value = undefined),
  });
  commands.register([
    {
      id: 'profile.form',
      title: 'Profile Form',
      category: 'Debug',
      menu: 'profile',
      needs: 'profile',
      enabled: editors.isClojureActive,
      run: () => {
        const source = sourceAtCursor(editors, selectedOrTopLevel);
        return source ? profile(source) : notices.mention('There is no form here to profile.');
      },
    },
  ]);
}

/** Shows what is wrong with the project and its libraries. Each notice goes when its cause does. */
import { computed, effect, untracked } from '@preact/signals';
import { counted } from '../../interpreter/base/wording';
import type { Workbench } from '../workbench/workbench';

function reportProblems({ project, notices, commands }: Workbench): void {
  // A change to the project that leaves these as they were does not bring their notices back.
  const subject = computed(
    () =>
      project.value &&
      JSON.stringify([project.value.folder, project.value.problems, project.value.missingDependencies]),
  );
  effect(() => {
    if (!subject.value) return undefined;
    const { problems = [], missingDependencies: missing = [] } = project.peek() ?? {};
    const withdrawals = untracked(() => {
      const shown = problems.map((problem) => notices.show('warning', problem));
      if (missing.length === 0) return shown;
      const count = counted(missing.length, 'dependency is', 'dependencies are');
      const action = { title: 'Download', run: () => commands.run('folder.download') };
      return [...shown, notices.show('info', `${count} not on this computer: ${missing.join(', ')}.`, [action])];
    });
    return () => withdrawals.forEach((withdraw) => withdraw());
  });
}

function offerRestart({ main, project, runtime, notices }: Workbench): void {
  const generation = computed(() => runtime.status.value.generation);
  const toCheck = computed(() => ({ project: project.value, generation: generation.value }));
  effect(() => {
    if (!toCheck.value.project) return undefined;
    let isCurrent = true;
    let withdraw: (() => void) | undefined;
    const offer = (reason: string | null): void => {
      if (reason && isCurrent)
        withdraw = notices.show('warning', reason, [{ title: 'Restart', run: () => runtime.restart() }]);
    };
    // A lost connection is reported by its banner.
    main.whyRestart().then(offer, () => undefined);
    return () => {
      isCurrent = false;
      withdraw?.();
    };
  });
}

export function installProjectNotices(workbench: Workbench): void {
  reportProblems(workbench);
  offerRestart(workbench);
  // Another program may have fetched a library meanwhile.
  addEventListener('focus', () => void workbench.main.checkProject().catch(() => undefined));
}

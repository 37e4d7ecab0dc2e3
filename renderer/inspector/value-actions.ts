import type { InsightAnswer, Place } from '../../interpreter/protocol/insight';
import type { RuntimeClient } from '../connection/runtime-client';
import type { Action } from '../workbench/widgets/actions';
import type { Workbench } from '../workbench/workbench';
import type { Inspection } from './inspection';
import type { Crumb } from './value-rows';

/** Only a value with print methods of its own has to wait for its turn to run them. */
export async function ednAt(runtime: RuntimeClient, place: Place): Promise<InsightAnswer<'edn'>> {
  const plain = await runtime.insight({ kind: 'edn', place });
  return plain.hasPrintMethods ? runtime.insight({ kind: 'edn', place, callsPrintMethods: true }) : plain;
}

export function valueActions(workbench: Workbench, inspection: Inspection, crumbs: readonly Crumb[]): Action[] {
  const { runtime, notices, dialogs } = workbench;
  const place = inspection.placeOf(crumbs);

  async function copyEdn(): Promise<void> {
    const { text, isComplete } = await ednAt(runtime, place);
    await navigator.clipboard.writeText(text);
    if (isComplete) notices.mention('Copied the value.');
    else notices.show('warning', 'Only part of the value was copied. The rest is not realised, or too large.');
  }

  async function copyPath(): Promise<void> {
    const path = await runtime.insight({ kind: 'path', place, root: inspection.subject.code ?? 'x' });
    await navigator.clipboard.writeText(path);
    notices.mention(`Copied ${path}`);
  }

  async function mayTake(namespace: string, name: string): Promise<boolean> {
    const taken = await runtime.lookup(namespace, name);
    if (!taken) return true;
    const isOwn = taken.namespace === namespace;
    const choice = await dialogs.ask({
      title: `${isOwn ? 'Replace' : 'Hide'} ${taken.namespace}/${taken.name}?`,
      detail: `Code in ${namespace} that uses ${name} would get this value instead.`,
      choices: [isOwn ? 'Replace' : 'Hide It'],
    });
    return choice !== undefined;
  }

  function define(): Promise<void> {
    const { namespace } = runtime.status.value;
    return dialogs.prompt({
      title: 'Define as Var',
      detail: `The name that the value gets in ${namespace}.`,
      action: 'Define',
      async submit(typed) {
        const name = typed.trim();
        if (!(await mayTake(namespace, name))) throw new Error(`${name} is taken. Choose another name.`);
        await runtime.insight({ kind: 'define', place, namespace, name });
        runtime.events.emit({ type: 'changed' });
        notices.mention(`Defined ${namespace}/${name}.`);
      },
    });
  }

  return [
    {
      title: 'Go Into',
      icon: 'zoom-in',
      disabled: crumbs.length === inspection.crumbs.value.length,
      run: () => inspection.goTo(crumbs),
    },
    {
      title: 'Follow datafy and nav',
      icon: 'link-external',
      run: async () =>
        (await inspection.navigate(crumbs)) || notices.mention('datafy and nav give this value as it is.'),
    },
    { title: 'Copy as EDN', icon: 'copy', run: copyEdn },
    { title: 'Copy Path', icon: 'list-tree', run: copyPath },
    { title: 'Define as Var…', icon: 'symbol-variable', run: define },
  ];
}

export function seek({ dialogs }: Workbench, inspection: Inspection, crumbs: readonly Crumb[]): Promise<void> {
  return dialogs.prompt({
    title: 'Go to Index',
    detail: 'The first item has the index 0.',
    action: 'Go',
    async submit(typed) {
      const digits = typed.replace(/[\s,_]/g, '');
      if (!/^\d{1,15}$/.test(digits)) throw new Error('An index is a whole number.');
      await inspection.seek(crumbs, Number(digits));
    },
  });
}

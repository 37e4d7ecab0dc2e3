/** What can be done with a row of the namespace browser. Only what the runtime can do is offered. */
import type { VarSummary } from '../../interpreter/protocol/channel';
import type { Action } from '../workbench/widgets/actions';
import type { Browser } from './browser';
import type { LoadedNamespace } from './loaded-namespaces';
import type { NamespaceRow } from './namespace-rows';
import { qualifiedName } from './stale-vars';

async function load({ workbench, services }: Browser, file: string): Promise<void> {
  await services.evaluator.loadFile(file, await workbench.documents.textOf(file));
}

function switchRepl({ workbench }: Browser, namespace: string): Promise<unknown> {
  return workbench.runtime.evaluate({ code: `(clojure.core/in-ns '${namespace})`, mode: 'repl' });
}

async function removeNamespace(browser: Browser, namespace: string): Promise<void> {
  const { runtime, dialogs } = browser.workbench;
  const detail = 'Its vars leave the running program, with every alias and refer of them. No file changes.';
  if (!(await dialogs.ask({ title: `Remove ${namespace}?`, detail, choices: ['Remove'] }))) return;
  if (runtime.status.value.namespace === namespace) await switchRepl(browser, 'user');
  await runtime.insight({ kind: 'remove-namespace', namespace });
  runtime.events.emit({ type: 'changed' });
}

async function removeVar({ workbench, services }: Browser, variable: VarSummary): Promise<void> {
  const detail = 'It leaves the running program. No file changes.';
  if (await workbench.dialogs.ask({ title: `Remove ${qualifiedName(variable)}?`, detail, choices: ['Remove'] }))
    await services.stale.remove([variable]);
}

function traceAction({ workbench, services }: Browser, namespace: string, name?: string): Action {
  const { runtime, notices } = workbench;
  const isTraced = [...services.loaded.traced.value].some((each) =>
    name === undefined ? each.startsWith(`${namespace}/`) : each === `${namespace}/${name}`,
  );
  return {
    title: isTraced ? 'Stop Tracing' : 'Trace Calls',
    icon: 'pulse',
    pressed: isTraced,
    async run() {
      await runtime.insight({ kind: 'trace', namespace, name, isOn: !isTraced });
      runtime.events.emit({ type: 'changed' });
      if (!isTraced) notices.mention(`Calls of ${name ?? namespace} now show in the REPL.`);
    },
  };
}

function ofVar(browser: Browser, variable: VarSummary): (Action | false)[] {
  const { runtime } = browser.workbench;
  const { inspector, tests, loaded, sources } = browser.services;
  const { namespace, name, kind } = variable;
  const isOwn = loaded.find(namespace)?.origin !== 'built-in';
  return [
    runtime.can('inspect') && { title: 'Inspect', icon: 'inspect', run: () => inspector.openVar(namespace, name) },
    runtime.can('trace') && isOwn && kind === 'function' && traceAction(browser, namespace, name),
    runtime.can('test') &&
      kind === 'function' &&
      (sources.find(namespace)?.mayHaveTests ?? false) && {
        title: 'Run Test',
        icon: 'beaker',
        run: () => tests.run([{ namespace, file: browser.fileOf(namespace), names: [name] }]),
      },
    runtime.can('namespace-details') &&
      isOwn && { title: 'Remove…', icon: 'trash', run: () => removeVar(browser, variable) },
  ];
}

/** `held` is the runtime's account of the namespace, if it is loaded. */
function ofNamespace(browser: Browser, name: string, held?: LoadedNamespace): (Action | false)[] {
  const { runtime } = browser.workbench;
  const { inspector, tests } = browser.services;
  const file = browser.fileOf(name);
  const isOwn = held?.origin !== 'built-in';
  const ifLoaded = (actions: (Action | false)[]): (Action | false)[] => (held ? actions : []);
  return [
    ...ifLoaded([
      runtime.can('namespace-details') && {
        title: 'Switch REPL Here',
        icon: 'terminal',
        run: () => switchRepl(browser, name),
      },
    ]),
    file !== undefined && {
      title: held ? 'Reload' : 'Load',
      icon: held ? 'refresh' : 'play',
      run: () => load(browser, file),
    },
    ...ifLoaded([
      runtime.can('inspect') && { title: 'Inspect', icon: 'inspect', run: () => inspector.openVar(name) },
      runtime.can('trace') && isOwn && traceAction(browser, name),
    ]),
    runtime.can('test') && isOwn && { title: 'Run Tests', icon: 'beaker', run: () => tests.runNamespace(name, file) },
    runtime.can('namespace-details') && {
      title: 'Show Graph',
      icon: 'type-hierarchy-sub',
      run: () => browser.showGraph(name),
    },
    ...ifLoaded([
      runtime.can('namespace-details') &&
        isOwn &&
        name !== 'user' && { title: 'Remove…', icon: 'trash', run: () => removeNamespace(browser, name) },
    ]),
  ];
}

export function actionsFor(browser: Browser, row: NamespaceRow): Action[] {
  if (row.kind === 'group') return [];
  const offered =
    row.kind === 'var'
      ? ofVar(browser, row.variable)
      : ofNamespace(browser, row.name, row.kind === 'namespace' ? row.namespace : undefined);
  return offered.filter((action) => action !== false);
}

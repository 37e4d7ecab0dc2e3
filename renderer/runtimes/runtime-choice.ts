/** Lets the user choose, start and end the runtime. */
import { computed } from '@preact/signals';
import type { RuntimeStatus } from '../../main/protocol/services';
import type { RuntimeOffer } from '../../main/protocol/runtimes';
import { pick, type PickItem } from '../workbench/widgets/quick-pick';
import type { Workbench } from '../workbench/workbench';
import { showFeatures } from './features';

interface Row extends PickItem {
  readonly run: () => unknown;
}

export function startWord({ connects, state }: RuntimeStatus): string {
  if (state === 'not-started') return connects ? 'Connect' : 'Start';
  return connects ? 'Reconnect' : 'Restart';
}

const isUp = ({ state }: RuntimeStatus): boolean => state !== 'not-started' && state !== 'unavailable';

function rowsFor({ main, runtime, dialogs, notices }: Workbench, offer: RuntimeOffer): Row[] {
  const { name, title, description, unavailableReason, announced } = offer;
  const status = runtime.status.value;
  const isChosen = status.choice.name === name;
  if (unavailableReason !== undefined) {
    return [
      {
        label: title,
        detail: unavailableReason,
        icon: 'circle-slash',
        run: () => notices.show('warning', unavailableReason),
      },
    ];
  }
  // Choosing the current runtime does not restart it, since that would lose its definitions.
  const row = (label: string, detail: string, isCurrent: boolean): Row => ({
    label,
    detail,
    icon: isCurrent ? 'check' : 'blank',
    run: () => (isCurrent && isUp(status) ? undefined : main.chooseRuntime({ name })),
  });
  if (!offer.needsAddress) return [row(title, description, isChosen)];
  const { address } = status.choice;
  const askAddress = (): Promise<unknown> =>
    dialogs.prompt({
      title: `Connect to ${title}`,
      detail:
        'Give PORT or HOST:PORT. The connection is not encrypted, so reach another machine through an SSH tunnel.',
      label: 'Address',
      action: 'Connect',
      value: address,
      submit: (typed) => main.chooseRuntime({ name, address: typed }),
    });
  return [
    ...(announced
      ? [row(`${title} ${announced}`, 'The server that this project has running.', isChosen && !address)]
      : []),
    { ...row(`${title} at an address…`, description, isChosen && Boolean(address)), run: askAddress },
  ];
}

function actionRows({ commands, runtime }: Workbench): Row[] {
  const status = runtime.status.value;
  const row = (label: string, icon: string, id: string): Row => ({
    label,
    icon,
    shortcut: commands.keyLabel(id),
    run: () => commands.run(id),
  });
  return [
    row(`${startWord(status)} ${status.name}`, 'refresh', 'evaluate.restart'),
    ...(isUp(status)
      ? [
          row(
            `${status.connects ? 'Disconnect from' : 'Shut down'} ${status.name}`,
            'debug-disconnect',
            'runtime.shutDown',
          ),
          row(`What works with ${status.name}`, 'info', 'runtime.features'),
        ]
      : []),
  ];
}

async function choose(workbench: Workbench, among: 'all' | 'jvms'): Promise<void> {
  const { main, dialogs, runtime } = workbench;
  const items = main.runtimes().then((offers) => {
    const status = runtime.status.value;
    const isChosen = ({ name }: RuntimeOffer): boolean => name === status.choice.name;
    // The port file may be that of Lambent's own JVM, which would end if the user chose to connect to it.
    const ownsPort = isUp(status) && offers.some((offer) => offer.isJvm && isChosen(offer));
    const rank = (offer: RuntimeOffer): number => (offer.unavailableReason !== undefined ? 2 : isChosen(offer) ? 0 : 1);
    const rows = offers
      .filter(({ isJvm }) => isJvm || among === 'all')
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap((offer) => rowsFor(workbench, ownsPort ? { ...offer, announced: undefined } : offer));
    return among === 'all' ? [...rows, ...actionRows(workbench)] : rows;
  });
  const placeholder = `Choose ${among === 'all' ? 'what evaluates this project’s code' : 'how to start a JVM for this project'}`;
  await (await pick(dialogs, { title: 'Runtimes', placeholder, items }))?.run();
}

function offerRemedies(workbench: Workbench): void {
  const { runtime, notices, commands } = workbench;
  let withdraw: (() => void) | undefined;
  const offer = (...notice: Parameters<typeof notices.show>): void => {
    withdraw?.();
    withdraw = notices.show(...notice);
  };
  computed(() => runtime.status.value.generation).subscribe(() => withdraw?.());
  computed(() => runtime.status.value.state === 'unavailable' && runtime.status.value.generation).subscribe((ended) => {
    const status = runtime.status.peek();
    if (ended === false || status.detail === undefined) return;
    offer('error', status.detail, [
      { title: startWord(status), run: () => runtime.restart() },
      { title: 'Choose Runtime…', run: () => commands.run('runtime.choose') },
    ]);
  });
  runtime.events.on((event) => {
    if (event.type !== 'finished' || event.outcome.status !== 'failed' || !event.outcome.failure.needsJvm) return;
    offer('info', event.outcome.failure.message, [{ title: 'Run on a JVM…', run: () => choose(workbench, 'jvms') }]);
  });
}

export function installRuntimeChoice(workbench: Workbench): void {
  const { commands, main, runtime } = workbench;
  const place = { category: 'Evaluate', menu: 'runtime' } as const;
  const enabled = (): boolean => isUp(runtime.status.value);
  commands.register([
    { ...place, id: 'runtime.choose', title: 'Choose Runtime…', run: () => choose(workbench, 'all') },
    {
      ...place,
      id: 'runtime.shutDown',
      title: 'Shut Down or Disconnect Runtime',
      enabled,
      run: () => main.shutDownRuntime(),
    },
    {
      ...place,
      id: 'runtime.features',
      title: 'Show What the Runtime Can Do',
      enabled,
      run: () => showFeatures(workbench),
    },
  ]);
  offerRemedies(workbench);
}

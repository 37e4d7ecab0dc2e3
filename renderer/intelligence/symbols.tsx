/** The definitions of a file and of the folder: the Outline pane, and the two pickers. */
import { effect, signal, useComputed, useSignalEffect, useSignal, type ReadonlySignal } from '@preact/signals';
import type { JSX } from 'preact';
import type { CodeSymbol } from '../../main/protocol/analysis';
import { Icon } from '../workbench/widgets/icon';
import { pick, type PickItem } from '../workbench/widgets/quick-pick';
import { VirtualTree } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import type { AnalysisClient } from './analysis-client';

const ICONS: Record<CodeSymbol['kind'], string> = {
  namespace: 'symbol-namespace',
  function: 'symbol-method',
  macro: 'symbol-keyword',
  'special-form': 'symbol-keyword',
  multimethod: 'type-hierarchy-sub',
  method: 'debug-step-into',
  protocol: 'symbol-interface',
  type: 'symbol-class',
  test: 'beaker',
  value: 'symbol-constant',
};

const OUTLINE_DELAY_MILLISECONDS = 300;

function asItems(
  symbols: readonly CodeSymbol[],
  detailOf: (symbol: CodeSymbol) => string,
): (PickItem & { symbol: CodeSymbol })[] {
  return symbols.map((symbol) => ({
    label: symbol.name,
    detail: detailOf(symbol),
    searchText: `${symbol.namespace}/${symbol.name}`,
    icon: ICONS[symbol.kind],
    symbol,
  }));
}

export async function pickInFile(
  { dialogs, editors }: Workbench,
  analysis: AnalysisClient,
  file: string,
): Promise<void> {
  const items = analysis
    .ask((main) => main.outlineOf(file))
    .then((symbols) => asItems(symbols, ({ detail }) => detail));
  const chosen = await pick(dialogs, {
    title: 'Symbols in File',
    placeholder: 'Type the name of a definition in this file',
    items,
  });
  if (chosen) await editors.openLocation(chosen.symbol.location);
}

export async function pickInFolder({ dialogs, editors }: Workbench, analysis: AnalysisClient): Promise<void> {
  const items = async (query: string): Promise<ReturnType<typeof asItems>> =>
    asItems(await analysis.ask((main) => main.findSymbols(query)), ({ namespace, kind }) =>
      kind === 'namespace' ? '' : namespace,
    );
  const chosen = await pick(dialogs, {
    title: 'Symbols in Folder',
    placeholder: 'Type the name of a definition, or namespace/name',
    items,
  });
  if (chosen) await editors.openLocation(chosen.symbol.location);
}

function OutlinePane({
  workbench,
  symbols,
}: {
  workbench: Workbench;
  symbols: ReadonlySignal<readonly CodeSymbol[]>;
}): JSX.Element {
  const { editors, notices } = workbench;
  const selected = useSignal<string | undefined>(undefined);
  const rows = useComputed(() => {
    let outerEnd = 0;
    return symbols.value.map((symbol, at) => {
      const depth = Number(symbol.extent.line <= outerEnd && symbol.extent.column > 1);
      if (depth === 0) outerEnd = symbol.extent.endLine;
      return { key: String(at), name: symbol.name, depth, symbol };
    });
  });
  useSignalEffect(() => {
    const { lineNumber } = editors.cursor.value;
    selected.value = rows.value.findLast(
      ({ symbol: { extent } }) => extent.line <= lineNumber && lineNumber <= extent.endLine,
    )?.key;
  });
  if (rows.value.length === 0)
    return <p class="empty-state">The definitions of the Clojure file in front are listed here.</p>;
  return (
    <VirtualTree
      label="Outline"
      rows={rows.value}
      selected={selected}
      onOpen={({ symbol }, { focus }) => notices.attempt(() => editors.openLocation(symbol.location, { focus }))}
      draw={({ symbol }) => (
        <>
          <Icon name={ICONS[symbol.kind]} />
          <code class="truncated">
            {symbol.name} <span class="muted">{symbol.detail}</span>
          </code>
        </>
      )}
    />
  );
}

export function installOutlinePane(workbench: Workbench, analysis: AnalysisClient): void {
  const { editors, layout } = workbench;
  const symbols = signal<readonly CodeSymbol[]>([]);
  layout.add({
    id: 'outline',
    title: 'Outline',
    dock: 'right',
    content: <OutlinePane workbench={workbench} symbols={symbols} />,
  });
  effect(() => {
    if (!layout.docks.right.value.isOpen || layout.frontPane('right')?.id !== 'outline') return undefined;
    const document = analysis.shown.value.find((each) => each === editors.activeDocument.value);
    const isEdit = document?.revision.value !== undefined && symbols.peek()[0]?.location.file === document.id;
    let isCurrent = true;
    const refresh = async (): Promise<void> => {
      const found = document ? await analysis.ask((main) => main.outlineOf(document.id)).catch(() => []) : [];
      if (isCurrent) symbols.value = found;
    };
    const timer = setTimeout(() => void refresh(), isEdit ? OUTLINE_DELAY_MILLISECONDS : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  });
}

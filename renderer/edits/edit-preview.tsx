/** Shows a change to several files before it is made. A file's text is read only when its row is unfolded. */
import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import type { FileOperation, ProposedEdit, WorkspaceEdit } from '../../main/protocol/edits';
import { FileIcon } from '../files/file-icon';
import { CancelButton, type Close } from '../workbench/widgets/dialogs';
import { baseName, parentOf, relativePath } from '../base/paths';
import { VirtualTree, type TreeRow } from '../workbench/widgets/virtual-tree';
import type { Workbench } from '../workbench/workbench';
import { changedLines, createdLines, type ChangedLine } from './changed-lines';
import { Omissions } from './omissions';
import './edits.css';

/** This many unfolded files are enough to fill the dialog. */
const UNFOLDED_AT_FIRST = 10;

export interface Wording {
  readonly question: string;
  /** The label of the button that applies the edit. */
  readonly action: string;
  /** The label of a second button, for something that is done instead. */
  readonly alternative?: string;
}

export type Verdict = 'applied' | 'alternative' | 'cancelled';

interface PreviewProps extends Wording {
  workbench: Workbench;
  proposed: ProposedEdit;
  close: Close<Verdict>;
}

type Row = TreeRow & ({ readonly change: ChangedLine } | { readonly change?: undefined; readonly index: number });

export function fileCount({ operations }: WorkspaceEdit): number {
  const moved = new Set(operations.flatMap((each) => (each.kind === 'move' ? each.to : [])));
  return new Set(operations.map(({ file }) => file).filter((file) => !moved.has(file))).size;
}

/** A file that is edited and then moved has one row. */
function shownOperations({ operations }: WorkspaceEdit): {
  operations: FileOperation[];
  destinations: Map<string, string>;
} {
  const edited = new Set(operations.flatMap(({ kind, file }) => (kind === 'edit' ? file : [])));
  return {
    operations: operations.filter(({ kind, file }) => kind !== 'move' || !edited.has(file)),
    destinations: new Map(operations.flatMap((each) => (each.kind === 'move' ? [[each.file, each.to]] : []))),
  };
}

function summaryOf(operation: FileOperation, destination: string | undefined, folder: string | undefined): string {
  if (destination !== undefined) return `moves to ${relativePath(folder, destination)}`;
  if (operation.kind === 'edit') return operation.edits.length.toLocaleString('en');
  return operation.kind === 'create' ? 'new' : 'deleted';
}

function ChangeRow({ change: { line, before, removed, inserted, after } }: { change: ChangedLine }): JSX.Element {
  return (
    <span class="edit-line truncated">
      <span class="edit-line-number">{line}</span>
      {before}
      <del>{removed}</del>
      <ins>{inserted}</ins>
      {after}
    </span>
  );
}

function EditPreview({ workbench, proposed, question, action, alternative, close }: PreviewProps): JSX.Element {
  const { operations, destinations } = useMemo(() => shownOperations(proposed.edit), [proposed]);
  const folder = workbench.project.value?.folder;
  const selected = useSignal<string | undefined>(undefined);
  const unfolded = useSignal<ReadonlyMap<number, readonly ChangedLine[]>>(new Map());

  function toggle(index: number): void {
    const operation = operations[index];
    if (unfolded.value.has(index)) unfolded.value = new Map([...unfolded.value].filter(([other]) => other !== index));
    else if (operation.kind === 'create')
      unfolded.value = new Map(unfolded.value).set(index, createdLines(operation.contents));
    else if (operation.kind === 'edit') {
      workbench.notices.attempt(async () => {
        const lines = changedLines(await workbench.documents.textOf(operation.file), operation);
        unfolded.value = new Map(unfolded.value).set(index, lines);
      });
    }
  }
  useEffect(() => operations.slice(0, UNFOLDED_AT_FIRST).forEach((_, index) => toggle(index)), []);

  const rows = useComputed(() =>
    operations.flatMap(({ kind, file }, index): Row[] => [
      {
        key: String(index),
        name: baseName(file),
        depth: 0,
        isExpanded: kind === 'edit' || kind === 'create' ? unfolded.value.has(index) : undefined,
        index,
      },
      ...(unfolded.value.get(index) ?? []).map((change, at) => {
        return { key: `${index}:${at}`, name: change.before + change.inserted + change.after, depth: 1, change };
      }),
    ]),
  );
  const draw = (row: Row): JSX.Element =>
    row.change ? (
      <ChangeRow change={row.change} />
    ) : (
      <>
        <FileIcon name={row.name} />
        <span class="truncated">
          {row.name} <span class="muted">{relativePath(folder, parentOf(operations[row.index].file))}</span>
        </span>
        <span class="row-count">
          {summaryOf(operations[row.index], destinations.get(operations[row.index].file), folder)}
        </span>
      </>
    );

  return (
    <div class="dialog-body edit-preview">
      <h2>{question}</h2>
      {proposed.cautions.length > 0 && <p class="edit-cautions">{proposed.cautions.join('\n')}</p>}
      <Omissions folder={folder} leftOut={proposed.leftOut} />
      <VirtualTree
        label="Changes"
        rows={rows.value}
        selected={selected}
        draw={draw}
        onToggle={(row) => row.change ?? toggle(row.index)}
        onOpen={() => undefined}
      />
      <div class="dialog-buttons">
        <button type="button" class="button primary" autofocus onClick={() => close('applied')}>
          {action}
        </button>
        {alternative && (
          <button type="button" class="button" onClick={() => close('alternative')}>
            {alternative}
          </button>
        )}
        <CancelButton close={close} />
      </div>
    </div>
  );
}

export async function confirmEdit(workbench: Workbench, proposed: ProposedEdit, wording: Wording): Promise<Verdict> {
  const { question, action, alternative } = wording;
  const answer = await workbench.dialogs.show<Verdict>(question, 'box', (close) => (
    <EditPreview
      workbench={workbench}
      proposed={proposed}
      question={question}
      action={action}
      alternative={alternative}
      close={close}
    />
  ));
  return answer ?? 'cancelled';
}

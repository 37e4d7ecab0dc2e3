import type { JSX } from 'preact';
import { pick } from '../workbench/widgets/quick-pick';
import { StatusButton } from '../workbench/widgets/status-button';
import type { Workbench } from '../workbench/workbench';
import { isTooLong } from './model-rows';
import type { Pause } from './parinfer-follower';
import type { EditingMode } from './text-input';

export const CHOOSE_MODE = 'structure.chooseMode';

const MODES: readonly { mode: EditingMode; label: string; detail: string }[] = [
  { mode: 'plain', label: 'Plain', detail: 'Brackets close themselves, and any can be deleted' },
  { mode: 'strict', label: 'Strict', detail: 'Typing and deleting keep brackets balanced' },
  { mode: 'parinfer', label: 'Parinfer', detail: 'Closing brackets follow the indentation' },
];

const PAUSES: Record<Pause, string> = {
  unbalanced: 'paused until the brackets balance',
  misindented: 'paused until the form is indented',
  orphaned: 'paused until the lines below are commented out or dedented',
  'far-reaching': 'paused for an edit that reaches far into a long form',
};

export async function chooseEditingMode({ dialogs, main }: Workbench): Promise<void> {
  const choice = await pick(dialogs, { title: 'Editing Mode', placeholder: 'How brackets behave', items: MODES });
  if (choice) await main.changeSetting('editingMode', choice.mode);
}

interface ModeStatusProps {
  workbench: Workbench;
  pause: () => Pause | undefined;
}

export function ModeStatus({ workbench: { commands, editors, settings }, pause }: ModeStatusProps): JSX.Element | null {
  if (!editors.isLispActive()) return null;
  const reason = pause();
  const document = editors.activeDocument.value;
  const isOff = document?.revision.value !== undefined && isTooLong(document.model);
  return (
    <StatusButton commands={commands} id={CHOOSE_MODE}>
      {MODES.find(({ mode }) => mode === settings.value.editingMode)?.label}
      {isOff ? ', off in a file this long' : reason && `, ${PAUSES[reason]}`}
    </StatusButton>
  );
}

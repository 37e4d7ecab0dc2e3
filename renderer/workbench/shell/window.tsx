import { useSignalEffect } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { DialogStack } from '../widgets/dialogs';
import { listenForEscape } from './escape';
import { FocusKeeper } from './focus';
import type { KeyDispatcher } from '../commands/key-dispatcher';
import { MenuBar } from './menu-bar';
import { NoticeList, WaitingNotices } from '../widgets/notices';
import { PopupMenu } from '../widgets/popup-menu';
import { Shell } from './shell';
import { StatusBar } from './status-bar';
import type { Workbench } from '../workbench';

interface WindowProps {
  workbench: Workbench;
  keys: KeyDispatcher;
  banner: ComponentChildren;
  editor: ComponentChildren;
  /** This is drawn at the left of the status bar. */
  status: ComponentChildren;
}

function titleOf({ editors, project }: Workbench): string {
  const { activeTab, subject } = editors.activeGroup.value;
  const title = [activeTab.value?.name, project.value?.name, 'Lambent'].filter(Boolean).join(' — ');
  return subject.value?.isDirty.value ? `• ${title}` : title;
}

function TitleBar({ workbench }: { workbench: Workbench }): JSX.Element | null {
  const { commands, menus } = workbench;
  useSignalEffect(() => void (document.title = titleOf(workbench)));
  return commands.host.native ? null : <MenuBar commands={commands} menus={menus} title={titleOf(workbench)} />;
}

export function WorkbenchWindow({ workbench, keys, banner, editor, status }: WindowProps): JSX.Element {
  const { layout, notices, dialogs, menus, commands } = workbench;
  const chord = keys.pending.value;
  useLayoutEffect(() => {
    new FocusKeeper(() => workbench.editors.focus()).listen();
    listenForEscape(workbench);
  }, [workbench]);
  return (
    <Shell
      layout={layout}
      top={
        <>
          <TitleBar workbench={workbench} />
          {banner}
        </>
      }
      editor={
        <div class="editor-slot">
          {editor}
          <NoticeList notices={notices} />
        </div>
      }
      bottom={
        <>
          <StatusBar workbench={workbench}>
            {status}
            <WaitingNotices notices={notices} />
            {chord && <span class="status-item">{commands.label(chord)} …</span>}
          </StatusBar>
          <PopupMenu menus={menus} />
          <DialogStack dialogs={dialogs} />
        </>
      }
    />
  );
}

import { Encoding } from '../../../main/protocol/services';
import type { Command } from '../../workbench/commands/commands';
import { pick } from '../../workbench/widgets/quick-pick';
import type { Workbench } from '../../workbench/workbench';
import type { Disk } from './disk';
import type { TextDocument } from './document';
import { ENCODING_NAMES } from './encodings';
import type { Saving } from './saving';

const LINE_ENDS = [
  { label: 'LF', detail: 'Linux and macOS' },
  { label: 'CRLF', detail: 'Windows' },
] as const;

/** Saving the active document, and how it is stored. */
export function documentCommands(workbench: Workbench, saving: Saving, disk: Disk): Command[] {
  const { editors, documents, dialogs, notices } = workbench;
  const onDocument = (
    run: (document: TextDocument) => unknown,
    applies: (document: TextDocument) => boolean = () => true,
  ): Pick<Command, 'category' | 'enabled' | 'run'> => {
    const subject = (): TextDocument | undefined =>
      [editors.activeGroup.value.subject.value].find((it) => it && applies(it));
    return {
      category: 'File',
      enabled: () => subject() !== undefined,
      run: () => {
        const document = subject();
        return document && run(document);
      },
    };
  };
  const isWritable = (document: TextDocument): boolean => !document.isReadOnly.value;
  const hasConflict = (document: TextDocument): boolean => document.onDisk.value === 'changed';

  async function revert(document: TextDocument): Promise<void> {
    await disk.revert(document);
    notices.mention(`Read ${document.name} from disk. Undo brings your text back.`);
    editors.focus();
  }

  async function overwrite(document: TextDocument): Promise<void> {
    await saving.save(document, { overwrite: true });
    editors.focus();
  }

  async function changeEncoding(document: TextDocument): Promise<void> {
    const items = Encoding.options
      .filter((encoding) => encoding !== 'utf-8-damaged')
      .map((encoding) => ({ encoding, label: ENCODING_NAMES[encoding] }));
    const chosen = await pick(dialogs, { title: 'Encoding', placeholder: 'The encoding to save in', items });
    if (!chosen || chosen.encoding === document.encoding.value) return;
    document.encoding.value = chosen.encoding;
    document.markDirty();
  }

  async function changeLineEnds(document: TextDocument): Promise<void> {
    const chosen = await pick(dialogs, { title: 'Line ends', placeholder: 'The line ends to save', items: LINE_ENDS });
    if (chosen) document.setLineEnds(chosen.label);
  }

  return [
    {
      id: 'file.newScratch',
      title: 'New Scratch Buffer',
      category: 'File',
      menu: 'new',
      keys: ['Mod+N'],
      browserKeys: ['Alt+Shift+N'],
      run: () => editors.show(documents.addScratch()),
    },
    { id: 'file.save', title: 'Save', menu: 'save', keys: ['Mod+S'], ...onDocument((it) => saving.save(it)) },
    {
      id: 'file.saveAs',
      title: 'Save As…',
      menu: 'save',
      keys: ['Mod+Shift+S'],
      ...onDocument((it) => saving.saveAs(it)),
    },
    {
      id: 'file.saveAll',
      title: 'Save All',
      category: 'File',
      menu: 'save',
      macKeys: ['Cmd+Alt+S'],
      run: () => saving.saveAll(documents.dirty.value.filter((document) => !document.isScratch)),
    },
    { id: 'file.revert', title: 'Revert to Saved', menu: 'save', ...onDocument(revert, (it) => !it.isScratch) },
    { id: 'file.compare', title: 'Compare with Disk', ...onDocument((it) => saving.compare(it), hasConflict) },
    {
      id: 'file.overwrite',
      title: 'Overwrite the File on Disk',
      ...onDocument(overwrite, hasConflict),
    },
    { id: 'file.encoding', title: 'Change Encoding…', ...onDocument(changeEncoding, isWritable) },
    { id: 'file.lineEnds', title: 'Change Line Ends…', ...onDocument(changeLineEnds, isWritable) },
  ];
}

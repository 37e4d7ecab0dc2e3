import { ENCODING_NAMES, ENCODINGS, type Encoding } from '../../../interpreter/protocol/encodings';
import type { Command } from '../../workbench/commands/commands';
import { pick } from '../../workbench/widgets/quick-pick';
import type { Workbench } from '../../workbench/workbench';
import type { Disk } from './disk';
import type { TextDocument } from './document';
import type { Saving } from './saving';

const LINE_ENDS = [
  { label: 'LF', detail: 'Linux and macOS' },
  { label: 'CRLF', detail: 'Windows' },
] as const;

const ENCODING_USES: Partial<Record<Encoding, string>> = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'iso-8859-1': 'Western European',
  'iso-8859-2': 'Central European',
  'iso-8859-15': 'Western European',
  'koi8-r': 'Cyrillic',
  macroman: 'Western European',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  'euc-kr': 'Korean',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
};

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

  async function pickEncoding(placeholder: string, encodings: readonly Encoding[]): Promise<Encoding | undefined> {
    const items = encodings.map((id) => ({ id, label: ENCODING_NAMES[id], detail: ENCODING_USES[id] }));
    return (await pick(dialogs, { title: 'Encoding', placeholder, items }))?.id;
  }

  async function reopenWithEncoding(document: TextDocument): Promise<void> {
    const offered = ENCODINGS.filter((each) => each !== 'utf-8' && each !== 'utf-8-bom');
    const encoding = await pickEncoding(`The encoding to read ${document.name} in`, offered);
    if (!encoding) return;
    const detail = 'Reopening reads the file from disk.';
    const title = `Drop the unsaved changes to ${document.name}?`;
    if (document.isDirty.value && !(await dialogs.ask({ title, detail, choices: ['Reopen'] }))) return;
    await disk.reopen(document, encoding);
  }

  async function saveWithEncoding(document: TextDocument): Promise<void> {
    const offered = ENCODINGS.filter((each) => each !== 'utf-8-damaged');
    const encoding = await pickEncoding(`The encoding to save ${document.name} in`, offered);
    if (!encoding) return;
    if (encoding !== document.encoding.value) document.markDirty();
    document.chooseEncoding(encoding);
    await saving.save(document);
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
    {
      id: 'file.reopenWithEncoding',
      title: 'Reopen with Encoding…',
      ...onDocument(reopenWithEncoding, (it) => !it.isScratch),
    },
    { id: 'file.encoding', title: 'Save with Encoding…', ...onDocument(saveWithEncoding, isWritable) },
    { id: 'file.lineEnds', title: 'Change Line Ends…', ...onDocument(changeLineEnds, isWritable) },
  ];
}

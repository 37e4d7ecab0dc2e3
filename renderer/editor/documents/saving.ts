import { counted } from '../../../interpreter/base/wording';
import { ENCODING_NAMES } from '../../../interpreter/protocol/encodings';
import { typedPath } from '../../files/typed-path';
import { relativePath } from '../../base/paths';
import type { Workbench } from '../../workbench/workbench';
import { openComparison } from './comparison';
import type { Disk } from './disk';
import { TextDocument } from './document';
import type { EditorGroup, Tab } from '../tabs/editor-group';

/** Saves and closes documents, and asks the questions that this raises. A result of false means that it did not happen. */
export class Saving {
  constructor(
    private readonly workbench: Workbench,
    private readonly disk: Disk,
    /** Edits a document that is about to be saved, as formatting does. */
    private readonly tidy: (document: TextDocument) => void,
  ) {}

  async save(document: TextDocument, { overwrite = false, asIs = false } = {}): Promise<boolean> {
    if (document.isScratch) return this.saveAs(document);
    if (!document.isDirty.value && document.onDisk.value === 'same') return true;
    const { dialogs } = this.workbench;
    if (!asIs) this.tidy(document);
    const result = await this.disk.write(document, { overwrite });
    switch (result.status) {
      case 'saved':
        return true;
      case 'changed-on-disk': {
        const choice = await dialogs.ask({
          title: `${document.name} has changed on disk${overwrite ? ' again' : ''}`,
          detail: 'Saving would overwrite what another program wrote.',
          choices: ['Compare', 'Overwrite'],
        });
        if (choice === 'Compare') this.compare(document);
        return choice === 'Overwrite' && this.save(document, { overwrite: true, asIs: true });
      }
      case 'unencodable': {
        const { character, line } = result;
        const title = `${ENCODING_NAMES[document.encoding.value]} cannot hold “${character}”`;
        if (/\p{Surrogate}/u.test(character))
          throw new Error(`Cannot save ${document.name}: line ${line} has half a character.`);
        const detail = `The character is on line ${line} of ${document.name}. Nothing has been saved yet.`;
        if (!(await dialogs.ask({ title, detail, choices: ['Save as UTF-8'] }))) return false;
        document.chooseEncoding('utf-8');
        return this.save(document, { overwrite, asIs: true });
      }
    }
  }

  async saveAll(documents: readonly TextDocument[]): Promise<boolean> {
    let areAllSaved = true;
    for (const document of documents) {
      // One read-only file must not keep the others from being saved.
      if (!(await this.save(document).catch(this.workbench.notices.report))) areAllSaved = false;
    }
    return areAllSaved;
  }

  async saveAs(document: TextDocument): Promise<boolean> {
    const { main, dialogs, documents, editors, project } = this.workbench;
    const folder = project.value?.folder;
    if (folder === undefined)
      throw new Error(`Open a folder to save ${document.name} in. Until then its text is kept.`);
    const relative = relativePath(folder, document.id);
    const saved = await dialogs.prompt({
      title: 'Save As',
      detail: `A path inside ${project.value?.name}.`,
      action: 'Save',
      value: document.isScratch ? 'scratch.clj' : relative === document.id ? document.name : relative,
      submit: async (name) => {
        const { path, isFolder } = typedPath(folder, name);
        if (isFolder) throw new Error(`Add the file’s name after ${name}`);
        if (documents.find(path)) throw new Error(`${name} is open already.`);
        const request = {
          path,
          text: document.snapshot().text,
          encoding: document.encoding.value,
          expectedVersion: '',
        };
        const result = await main.saveFile(request);
        if (result.status === 'changed-on-disk') throw new Error(`${name} already exists.`);
        if (result.status === 'unencodable') throw new Error(`This encoding cannot hold “${result.character}”.`);
        const opened = await documents.open(path);
        if (opened.isEncodingGuessed.value) await this.disk.reopen(opened, request.encoding);
        return opened;
      },
    });
    if (saved) {
      this.workbench.places.transferAnchors(document, saved);
      editors.replace(document, saved);
    }
    return saved !== undefined;
  }

  compare(document: TextDocument): void {
    openComparison(this.workbench, document);
  }

  /** Asks whether to save. True means that the documents may go, saved or not. */
  async settle(unsaved: readonly TextDocument[]): Promise<boolean> {
    if (unsaved.length === 0) return true;
    const isOne = unsaved.length === 1;
    const names = isOne ? '' : `${unsaved.map(({ name }) => name).join('\n')}\n\n`;
    const choice = await this.workbench.dialogs.ask({
      title: `Save the changes to ${isOne ? unsaved[0].name : counted(unsaved.length, 'file')}?`,
      detail: `${names}They are lost if you don’t.`,
      choices: [isOne ? 'Save' : 'Save All', 'Don’t Save'],
    });
    if (choice === undefined || choice === 'Don’t Save') return choice !== undefined;
    // The user may type on while a slow disk saves.
    return (await this.saveAll(unsaved)) && !unsaved.some((each) => each.isDirty.value && !each.model.isDisposed());
  }

  async close(tabs: readonly Tab[], group: EditorGroup): Promise<void> {
    const { editors } = this.workbench;
    const elsewhere = editors.groups.value.flatMap((other) => (other === group ? [] : other.tabs.value));
    const leaving = tabs.filter((tab) => tab instanceof TextDocument).filter((tab) => !elsewhere.includes(tab));
    if (!(await this.settle(leaving.filter((document) => document.isDirty.value)))) return;
    for (const tab of tabs) editors.close(tab, [group]);
    editors.focus();
  }
}

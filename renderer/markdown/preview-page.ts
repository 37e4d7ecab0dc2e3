/** Keeps an element in step with a Markdown document: its text, its pictures, its links and the editor's scrolling. */
import { effect } from '@preact/signals';
import { throttled } from '../base/pacing';
import { isWithin, joinPath, parentOf } from '../base/paths';
import type { TextDocument } from '../editor/documents/document';
import type { Workbench } from '../workbench/workbench';
import { render } from './rendering';

const REDRAW_MS = 150;
/** Drawing more characters than this at each pause in typing would freeze the page. */
const MAX_PREVIEWED_LENGTH = 1_000_000;
const HAS_SCHEME_OR_HOST = /^([a-z][\w+.-]*:|[/\\]{2})/i;

/** The name by which a link refers to a heading, as on GitHub. */
function slugOf(heading: Element): string {
  return heading.textContent
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');
}

export class PreviewPage {
  /** Each picture is read once, so that typing does not make it flicker. */
  private readonly pictures = new Map<string, Promise<string>>();
  private readonly stops: (() => void)[];
  private isDisposed = false;
  private topLine = 1;

  constructor(
    private readonly workbench: Workbench,
    private readonly document: TextDocument,
    private readonly element: HTMLElement,
  ) {
    const redrawSoon = throttled(REDRAW_MS, () => this.draw());
    const edits = document.model.onDidChangeContent(redrawSoon);
    const files = workbench.filesChanged.on((changes) => {
      if (changes.filter(({ path }) => this.pictures.delete(path)).length > 0) redrawSoon();
    });
    element.onclick = element.onauxclick = (event) => this.click(event);
    element.ondblclick = ({ target }) => this.showSourceOf(target);
    this.draw();
    this.stops = [() => edits.dispose(), () => files.dispose(), effect(() => this.followEditor())];
  }

  dispose(): void {
    this.isDisposed = true;
    for (const stop of this.stops) stop();
  }

  private draw(): void {
    const { model } = this.document;
    if (this.isDisposed || model.isDisposed()) return;
    const isTooLong = model.getValueLength() > MAX_PREVIEWED_LENGTH;
    const fragment = render(isTooLong ? 'A preview shows files of up to a million characters.' : model.getValue());
    for (const image of fragment.querySelectorAll('img')) this.load(image);
    this.element.replaceChildren(fragment);
  }

  /** A picture from elsewhere is shown as its description, since fetching it would tell its host of the reader. */
  private load(image: HTMLImageElement): void {
    const { source = '' } = image.dataset;
    const describe = (title: string): void => {
      const label = image.ownerDocument.createElement('span');
      image.replaceWith(
        Object.assign(label, { className: 'absent-picture', textContent: image.alt || 'picture', title }),
      );
    };
    const path = this.pathOf(source);
    if (source.startsWith('data:image/')) image.src = source;
    else if (path === undefined) describe(`Not loaded: ${source}`);
    else {
      const reading = this.pictures.get(path) ?? this.workbench.main.readPicture(path);
      this.pictures.set(path, reading);
      reading.then(
        (address) => (image.src = address),
        (error: Error) => describe(error.message),
      );
    }
  }

  /** An address that starts with a slash counts from the project's folder. */
  private pathOf(address: string): string | undefined {
    const folder = this.workbench.project.peek()?.folder;
    if (HAS_SCHEME_OR_HOST.test(address)) return undefined;
    const { id } = this.document;
    let path = address.startsWith('/') && folder !== undefined && isWithin(folder, id) ? folder : parentOf(id);
    const steps = address
      .replace(/[?#].*/, '')
      .replace(/(%[\da-f]{2})+/gi, (escaped) => new URLSearchParams(`a=${escaped}`).get('a') ?? '');
    for (const step of steps.split('/')) {
      if (step === '..') path = parentOf(path);
      else if (step !== '.' && step !== '') path = joinPath(path, step);
    }
    return path;
  }

  private click(event: MouseEvent): void {
    const address = event.target instanceof Element ? event.target.closest('a')?.getAttribute('href') : undefined;
    if (address === undefined || address === null || event.button === 2) return;
    event.preventDefault();
    const path = this.pathOf(address);
    if (/^https?:\/\//i.test(address)) window.open(address, '_blank', 'noopener');
    else if (address.startsWith('#')) {
      const headings = [...this.element.querySelectorAll('h1, h2, h3, h4, h5, h6')];
      headings
        .find((heading) => [slugOf(heading), encodeURI(slugOf(heading))].includes(address.slice(1)))
        ?.scrollIntoView();
    } else if (path !== undefined) {
      this.activateEditor();
      this.workbench.notices.attempt(() => this.workbench.editors.openFile(path));
    }
  }

  private showSourceOf(target: EventTarget | null): void {
    const line = Number(target instanceof Element && target.closest<HTMLElement>('[data-line]')?.dataset.line);
    if (!(line > 0)) return;
    const location = { file: this.document.id, line, column: 1, endLine: line, endColumn: 1 };
    this.activateEditor();
    this.workbench.notices.attempt(() => this.workbench.editors.openLocation(location));
  }

  /** What the preview opens goes beside it, and not over it. */
  private activateEditor(): void {
    const { groups, activeGroup } = this.workbench.editors;
    activeGroup.value = groups.value.find(({ tabs }) => tabs.value.includes(this.document)) ?? activeGroup.value;
  }

  private followEditor(): void {
    const group = this.workbench.editors.groups.value.find(({ document }) => document.value === this.document);
    const top = group?.viewOf(this.document) && group.editor.getVisibleRanges().at(0)?.startLineNumber;
    if (top === undefined || top === this.topLine) return;
    this.topLine = top;
    const blocks = [...this.element.querySelectorAll<HTMLElement>('[data-line]')];
    const block = top > 1 ? blocks.findLast(({ dataset }) => Number(dataset.line) <= top) : this.element;
    const page = this.element.closest('.editor-page');
    if (block && page) page.scrollTop += block.getBoundingClientRect().top - page.getBoundingClientRect().top;
  }
}

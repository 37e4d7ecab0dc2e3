/** Turns Markdown into elements that are safe to show: nothing in them runs, loads, or can restyle the window. */
import DOMPurify from 'dompurify';
import MarkdownIt from 'markdown-it';
import { colourRuns } from '../../interpreter/syntax/colouring';
import { dialectOfFence } from './code-blocks';

const TAGS = `a b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p pre s
  samp span strong sub summary sup table tbody td tfoot th thead tr ul`.split(/\s+/);
const ATTRIBUTES = 'href src alt title align width height colspan rowspan start open data-line data-info'.split(' ');
const TASK = /^\[([ xX])\] /;

const markdown = new MarkdownIt({ html: true, linkify: true });
// A name such as `core.cl` or `notes.md` is no web address.
markdown.linkify.set({ fuzzyLink: false });
markdown.core.ruler.push('attributes', ({ tokens }) => {
  for (const token of tokens) {
    if (token.map && token.type !== 'inline') token.attrSet('data-line', String(token.map[0] + 1));
    if (token.type === 'fence') token.attrSet('data-info', token.info);
    const alignment = /text-align:(\w+)/.exec(String(token.attrGet('style')))?.[1];
    if (alignment) token.attrSet('align', alignment);
  }
});

function colour(code: HTMLElement): void {
  const dialect = dialectOfFence(code.dataset.info ?? '');
  if (!dialect) return;
  const text = code.textContent;
  const { runs } = colourRuns(text, undefined, dialect);
  code.textContent = '';
  for (const [index, run] of runs.entries()) {
    const span = code.appendChild(code.ownerDocument.createElement('span'));
    span.textContent = text.slice(run.start, runs[index + 1]?.start);
    if (run.colour !== 'plain') span.style.color = `var(--${run.colour})`;
  }
}

function markTask(item: HTMLElement): void {
  const text = (item.querySelector(':scope > p') ?? item).firstChild;
  if (text?.nodeType !== Node.TEXT_NODE || !text.nodeValue) return;
  text.nodeValue = text.nodeValue.replace(TASK, (_, mark) => (mark === ' ' ? '☐ ' : '☑ '));
}

/** An image has its address in `data-source` and none in `src`, so that the caller decides what is loaded. */
export function render(text: string): DocumentFragment {
  // The fragment belongs to a document that loads nothing, until it is put into the page.
  const fragment =
    DOMPurify.sanitize(markdown.render(text), {
      ALLOWED_TAGS: TAGS,
      ALLOWED_ATTR: ATTRIBUTES,
      ALLOW_DATA_ATTR: false,
      ALLOW_ARIA_ATTR: false,
      RETURN_DOM_FRAGMENT: true,
    }) ?? new DocumentFragment();
  for (const image of fragment.querySelectorAll('img')) {
    image.dataset.source = image.getAttribute('src') ?? '';
    image.removeAttribute('src');
  }
  fragment.querySelectorAll<HTMLElement>('code[data-info]').forEach(colour);
  fragment.querySelectorAll('li').forEach(markTask);
  return fragment;
}

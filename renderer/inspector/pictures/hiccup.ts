import { plainText, type Datum } from '../data/edn-data';

const TAGS = new Set(
  `a article aside b blockquote body br button code div dl em fieldset figure footer form h1 h2 h3 h4 h5 h6 header hr html
  i img input label li main nav ol p pre section select small span strong svg table tbody td textarea th thead tr ul <>`.split(
    /\s+/,
  ),
);
const EMPTY_TAGS = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Whether a vector that starts with this printed item is taken for hiccup. */
export const isTag = (printed: string): boolean =>
  printed.startsWith(':') && TAGS.has(printed.slice(1).replace(/[#.].*/, ''));

const escaped = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function attributeText(value: Datum): string {
  if (value.kind === 'map') return value.entries.map(([key, item]) => `${plainText(key)}:${plainText(item)}`).join(';');
  return 'items' in value ? value.items.map(plainText).join(' ') : plainText(value);
}

/** A string is text, never markup, as in Hiccup 2. */
export function htmlOf(datum: Datum): string {
  if (!('items' in datum)) return escaped(plainText(datum));
  const [head, ...rest] = datum.items;
  if (datum.kind === 'seq' || head?.kind !== 'keyword') return datum.items.map(htmlOf).join('');
  const [tag, ...marks] = plainText(head).split(/(?=[#.])/);
  const given = rest.at(0);
  const content = (given?.kind === 'map' ? rest.slice(1) : rest).map(htmlOf).join('');
  if (!/^[a-z][\w:-]*$/i.test(tag)) return content;
  const marked = (sign: string): string => marks.flatMap((mark) => (mark[0] === sign ? mark.slice(1) : [])).join(' ');
  const attributes = new Map(
    [
      ['id', marked('#')],
      ['class', marked('.')],
    ]
      .filter(([, text]) => text !== '')
      .map(([name, text]) => [name, text]),
  );
  for (const [key, value] of given?.kind === 'map' ? given.entries : []) {
    const name = plainText(key);
    if (value.kind === 'nil' || (value.kind === 'boolean' && value.text === 'false') || !/^[\w:-]+$/.test(name))
      continue;
    attributes.set(name, `${name === 'class' ? marked('.') : ''} ${attributeText(value)}`.trim());
  }
  const opening = `<${tag}${[...attributes].map(([name, text]) => ` ${name}="${escaped(text)}"`).join('')}>`;
  return EMPTY_TAGS.test(tag) ? opening : `${opening}${content}</${tag}>`;
}

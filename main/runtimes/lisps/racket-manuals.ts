/** Racket has no docstrings. Its manuals, where they are installed, give a name's signature and first paragraph. */
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { VarSummary } from '../../../interpreter/protocol/channel';

interface Link {
  readonly page: string;
  readonly anchor: string;
  readonly libraries: readonly string[];
}

/** A line of the manuals' search index has the name, its link, its markup, and the libraries that provide it. */
const INDEX_LINE = /^\["([^"]+)",">([^"#]+)#(%28(?:def|form)[^"]+)",.*,\[((?:"[^"]+",?)+)\]\],?$/gm;

const ENTITIES: Record<string, string> = {
  nbsp: ' ',
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  rarr: '→',
  mdash: '—',
  ndash: '–',
  lsquo: '‘',
  rsquo: '’',
  ldquo: '“',
  rdquo: '”',
};

/** The markup of a paragraph with many links is long. */
const PROSE_REACH = 30_000;
const MARGIN_NOTE = /<blockquote class="refpara">[^]*?(?:<\/blockquote>){3}/g;

function plainText(html: string): string {
  return html
    .replace(/<\/t[dr]>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/&(?:#(\d+)|(\w+));/g, (_, code?: string, name = '') =>
      code ? String.fromCodePoint(Number(code)) : (ENTITIES[name] ?? ''),
    )
    .replace(/\s+/g, ' ')
    .trim();
}

function entryIn(page: string, anchor: string, name: string): Partial<VarSummary> | undefined {
  const at = page.indexOf(`<a name="${anchor}"`);
  const boxEnd = page.indexOf('</table></blockquote></div>', at);
  if (at < 0 || boxEnd < 0) return undefined;
  const signature = page.slice(page.lastIndexOf('<span class="RktPn">(</span>', at), boxEnd);
  const call = plainText(signature.split(/&rarr;|<\/p>|<\/blockquote>/, 1)[0]).replaceAll('[ ', '[');
  const rest = page.slice(boxEnd, boxEnd + PROSE_REACH).replace(MARGIN_NOTE, '');
  const found = /<div class="SIntrapara">([^]+?)<\/div>|<p>(?!<div)([^]+?)<\/p>/.exec(
    rest.replaceAll('<div class="SIntrapara"></div>', ''),
  );
  const html = found?.[1] ?? found?.[2] ?? '';
  const doc = html.includes('RBoxed') ? undefined : plainText(html);
  const isCall = call.startsWith(`(${name}`) && call.endsWith(')');
  return { doc, ...(isCall && { arglists: [`(${call.slice(name.length + 1).trimStart()}`] }) };
}

function read(path: string): Promise<string> {
  return readFile(path, 'utf8').catch(() => '');
}

export class RacketManuals {
  private index: Promise<Map<string, Link[]>> | undefined;
  /** The reference is weak, since the pages are large and are needed in bursts. */
  private readonly pages = new Map<string, WeakRef<Promise<string>>>();

  constructor(private readonly folders: readonly string[]) {}

  async entryOf({ name, namespace }: Pick<VarSummary, 'name' | 'namespace'>): Promise<Partial<VarSummary> | undefined> {
    const links = (await (this.index ??= this.readIndex())).get(name) ?? [];
    const link =
      links.find(({ libraries }) => libraries.includes(namespace)) ??
      links.find(({ libraries }) => libraries.includes('racket') && /^(?:racket|typed)\b/.test(namespace));
    if (!link) return undefined;
    const page = this.pages.get(link.page)?.deref() ?? read(link.page);
    this.pages.set(link.page, new WeakRef(page));
    return entryIn(await page, link.anchor, name);
  }

  private async readIndex(): Promise<Map<string, Link[]>> {
    const index = new Map<string, Link[]>();
    for (const folder of this.folders) {
      for (const [, name, page, anchor, libraries] of (await read(join(folder, 'search/plt-index.js'))).matchAll(
        INDEX_LINE,
      )) {
        const link = {
          page: join(folder, page),
          anchor: decodeURIComponent(anchor),
          libraries: libraries.slice(1, -1).split('","'),
        };
        index.set(name, [...(index.get(name) ?? []), link]);
      }
    }
    return index;
  }
}

/** Finds what may be a link in a line that a program printed. */

export type LinkTarget =
  | { readonly kind: 'web'; readonly url: string }
  | { readonly kind: 'file'; readonly name: string; readonly line?: number; readonly column?: number };

export interface FoundLink {
  readonly start: number;
  readonly end: number;
  readonly target: LinkTarget;
}

const WEB_ADDRESS = /https?:\/\/[^\s"'<>`]*[^\s"'<>`.,:;!?)\]}]/u;
const FILE_NAME = /(?:\b[A-Za-z]:\\)?[\p{L}\p{M}\p{N}_.~@+/\\-]*[\p{L}\p{M}\p{N}_]/u;
/** Compilers and `grep -n` write the first form, and Python the second. */
const POSITION = /(?::|", line )(?<line>\d{1,9})(?::(?<column>\d{1,9}))?/u;
const LINK = new RegExp(`(?<url>${WEB_ADDRESS.source})|(?<name>${FILE_NAME.source})(?:${POSITION.source})?`, 'gu');
/** A stack frame names only its file, and what stands before it gives the folders. */
const FRAME = /(?:^|\s)(?<namespace>[\w.-]+)[$/]\S* ?\($/;
/** Git puts these before the paths in a diff's header. */
const DIFF_HEADER = /^(?:--- |\+\+\+ |diff --git .*)$/;

function nameAfter(before: string, name: string): string {
  if (DIFF_HEADER.test(before)) return name.replace(/^[ab]\//, '');
  const namespace = name.includes('/') ? undefined : FRAME.exec(before)?.groups?.namespace;
  return namespace ? [...namespace.replaceAll('-', '_').split('.').slice(0, -1), name].join('/') : name;
}

/** A name counts if it has a line, a folder or an extension. Whether the file exists is the caller's to find out. */
export function linksIn(text: string): FoundLink[] {
  return [...text.matchAll(LINK)].flatMap(({ 0: whole, index: start, groups = {} }): FoundLink[] => {
    const { url, name, line, column }: Partial<Record<string, string>> = groups;
    const end = start + whole.length;
    if (url) return [{ start, end, target: { kind: 'web', url } }];
    if (!name || !/\p{L}/u.test(name) || (!line && !/[./\\]/.test(name))) return [];
    const position = { line: line ? Number(line) : undefined, column: column ? Number(column) : undefined };
    return [{ start, end, target: { kind: 'file', name: nameAfter(text.slice(0, start), name), ...position } }];
  });
}

/** The operations that ask about names. They run no code, and so are answered during an evaluation too. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { NamespaceSummary, VarSummary } from '../../../interpreter/protocol/channel';
import { formsOf, parse } from '../../../interpreter/syntax/tree';
import type { Dictionary } from '../../runtimes/nrepl/bencode';
import type { Supervisor } from '../../runtimes/supervisor';
import { urlOf } from './failures';
import type { Asker, Operation, Request } from './request';

function infoOf({ namespace, name, kind, arglists, doc, location }: VarSummary): Dictionary {
  const written = arglists.length > 0 ? `(${arglists.join(' ')})` : '';
  return {
    ns: namespace,
    name,
    doc,
    arglists: written || undefined,
    'arglists-str': written,
    macro: kind === 'macro' ? 'true' : undefined,
    'special-form': kind === 'special-form' ? 'true' : undefined,
    file: location && urlOf(location.file),
    line: location?.line,
    column: location?.column,
  };
}

function parametersOf(arglist: string): string[] {
  const vector = formsOf(parse(arglist)).at(0);
  return vector && 'children' in vector ? formsOf(vector).map(({ start, end }) => arglist.slice(start, end)) : [];
}

function eldocOf({ namespace, name, kind, arglists, doc }: VarSummary): Dictionary {
  const type = kind === 'macro' || kind === 'special-form' ? kind : arglists.length > 0 ? 'function' : 'variable';
  return { ns: namespace, name, type, docstring: doc, eldoc: arglists.map(parametersOf) };
}

/** `nrepl` has the operations of nREPL's own server, and `middleware` those that editors expect of cider-nrepl. */
export function lookups(
  supervisor: Supervisor,
  classpath: string[],
): Record<'nrepl' | 'middleware', Record<string, Operation>> {
  const find = async ({ sym, symbol = sym, ns }: Request, { session }: Asker): Promise<VarSummary | null> =>
    symbol === undefined ? null : supervisor.query({ kind: 'lookup', namespace: ns ?? session.namespace, symbol });

  const findNamespace = async (wanted?: string): Promise<NamespaceSummary | undefined> =>
    (await supervisor.query({ kind: 'namespaces' })).find(({ name }) => name === wanted);

  /** An editor asks for the file of a test namespace in order to load it. */
  const unloadedFile = (name: string): string | undefined => {
    const stem = name.replaceAll('-', '_').replaceAll('.', '/');
    return classpath.flatMap((folder) => ['clj', 'cljc'].map((end) => join(folder, `${stem}.${end}`))).find(existsSync);
  };

  const complete: Operation = async ({ symbol = '', prefix = symbol, ns }, { session }) => {
    const found = await supervisor.query({ kind: 'complete', namespace: ns ?? session.namespace, prefix });
    return {
      completions: found.map(({ text: candidate, kind, detail }) => ({
        candidate,
        type: kind === 'value' ? 'var' : kind === 'member' ? 'method' : kind,
        ns: kind === 'class' ? undefined : detail,
      })),
    };
  };

  return {
    nrepl: {
      completions: complete,
      lookup: async (request, asker) => {
        if (request.sym === undefined) return { status: ['lookup-error', 'done'] };
        const found = await find(request, asker);
        return { info: found ? infoOf(found) : [] };
      },
    },
    middleware: {
      complete,
      info: async (request, asker) => {
        const found = await find(request, asker);
        if (found) return { ...infoOf(found), 'arglists-str': found.arglists.join('\n') };
        const { name, doc, file } = (await findNamespace(request.symbol ?? request.sym)) ?? {};
        return name ? { ns: name, name, doc, file: file && urlOf(file), line: 1 } : { status: ['no-info', 'done'] };
      },
      eldoc: async (request, asker) => {
        const found = await find(request, asker);
        return found ? eldocOf(found) : { status: ['no-eldoc', 'done'] };
      },
      classpath: async () => ({ classpath }),
      'ns-list': async ({ 'filter-regexps': unwanted }) => {
        const names = (await supervisor.query({ kind: 'namespaces' })).map(({ name }) => name);
        return {
          'ns-list': names.filter((name) => !unwanted.some((pattern) => new RegExp(pattern).test(name))).sort(),
        };
      },
      'ns-vars': async ({ ns }, { session }) => {
        const vars = await supervisor.query({ kind: 'vars', namespace: ns ?? session.namespace });
        return { 'ns-vars': vars.flatMap(({ name, isPrivate }) => (isPrivate ? [] : name)).sort() };
      },
      'ns-path': async ({ ns = '' }) => {
        const file = (await findNamespace(ns))?.file ?? unloadedFile(ns);
        const url = file && urlOf(file);
        return { path: file?.includes('!/') ? url : file, url };
      },
    },
  };
}

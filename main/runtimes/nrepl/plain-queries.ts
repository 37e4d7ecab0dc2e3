/** Puts the IDE's questions to a server that has only nREPL's standard operations. */
import * as v from 'valibot';
import { Completion, type NamespaceSummary, type Query, type VarSummary } from '../../../interpreter/protocol/channel';
import { formsOf, isList, parse } from '../../../interpreter/syntax/tree';
import type { ServerLink } from './adapter';

const text = v.fallback(v.optional(v.string()), undefined);
const number = v.fallback(v.optional(v.number()), undefined);

const Candidates = v.array(
  v.object({ candidate: v.string(), ns: text, type: v.fallback(Completion.entries.kind, 'value') }),
);

const Info = v.object({
  name: v.string(),
  ns: text,
  doc: text,
  'arglists-str': text,
  macro: text,
  private: text,
  'special-form': text,
  file: text,
  line: number,
  column: number,
});

function summaryOf(link: ServerLink, info: v.InferOutput<typeof Info>): VarSummary {
  const written = info['arglists-str'] ?? '';
  const tree = parse(written);
  const list = tree.children.at(0);
  // babashka and nbb write the vectors with no list around them.
  const arglists = formsOf(list && isList(list) ? list : tree).map(({ start, end }) => written.slice(start, end));
  const { file, line: row, column = 1 } = info;
  const path =
    file && link.localFile(decodeURIComponent(file.replace(/^(jar:)?file:/, '').replace(/%(?![\da-f]{2})/gi, '%25')));
  return {
    namespace: info.ns ?? '',
    name: info.name,
    kind: info['special-form'] ? 'special-form' : info.macro ? 'macro' : arglists.length > 0 ? 'function' : 'value',
    isPrivate: info.private === 'true',
    arglists,
    doc: info.doc || undefined,
    location: path && row ? { file: path, line: row, column, endLine: row, endColumn: column } : undefined,
  };
}

/** Evaluates code that gives rows of items. They come back joined in one string, which JSON can read. */
async function rowsOf(link: ServerLink, code: string): Promise<string[][]> {
  const joined = `(apply str (mapcat #(concat (interpose (char 1) %) [(char 2)]) ${code}))`;
  const replies = await link.tools.request({ op: 'eval', code: joined, ns: 'clojure.core' });
  const printed = replies.find(({ value }) => value?.startsWith('"'))?.value;
  if (printed === undefined) return [];
  const rows = v.parse(
    v.string(),
    JSON.parse(printed.replace(/\p{Cc}/gu, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`)),
  );
  return rows
    .split('\u0002')
    .slice(0, -1)
    .map((row) => row.split('\u0001'));
}

export async function hasNamespace(link: ServerLink, name: string): Promise<boolean> {
  return (await rowsOf(link, `(when (find-ns (symbol ${JSON.stringify(name)})) [[1]])`)).length > 0;
}

async function namespaces(link: ServerLink): Promise<NamespaceSummary[]> {
  const rows = await rowsOf(link, '(for [n (all-ns)] [(ns-name n) (count (ns-interns n)) (:doc (meta n))])');
  return rows.map(([name, count, doc]) => ({
    name,
    doc: doc || undefined,
    origin: /^(clojure|cljs|goog|babashka|nbb|sci|edamame)\./.test(name) ? 'built-in' : 'project',
    varCount: Number(count),
  }));
}

async function vars(link: ServerLink, namespace: string): Promise<VarSummary[]> {
  const rows = await rowsOf(
    link,
    `(for [[name found] (some-> (find-ns (symbol ${JSON.stringify(namespace)})) ns-interns) :let [m (meta found)]]
       [name (:doc m) (some-> (:arglists m) pr-str) (when (:macro m) true) (:private m) (:file m) (:line m)])`,
  );
  return rows.map(([name, doc, arglists, macro, isPrivate, file, row]) =>
    summaryOf(link, {
      name,
      ns: namespace,
      doc,
      'arglists-str': arglists,
      macro,
      private: isPrivate,
      file,
      line: Number(row),
    }),
  );
}

export async function plainQuery(link: ServerLink, query: Query): Promise<unknown> {
  const { tools } = link;
  switch (query.kind) {
    case 'namespaces':
      return namespaces(link);
    case 'vars':
      return vars(link, query.namespace);
    case 'complete': {
      const replies = await tools.request({ op: 'completions', ns: query.namespace, prefix: query.prefix });
      const found = replies.flatMap(({ completions }) => v.parse(v.fallback(Candidates, []), completions));
      return found.map(({ candidate, type, ns }) => ({ text: candidate, kind: type, detail: ns }));
    }
    case 'lookup': {
      const replies = await tools.request({ op: 'lookup', ns: query.namespace, sym: query.symbol });
      const info = v.safeParse(Info, replies.find((reply) => reply.info)?.info ?? replies[0]);
      return info.success ? summaryOf(link, info.output) : null;
    }
  }
}

/** The rules for imports, which `npm run lint` checks. They hold for imports of types too. */
import { isBuiltin } from 'node:module';
import { posix } from 'node:path';

const interpreter = (names: string): string[] => names.split(' ').map((name) => `interpreter/${name}`);

/** These use neither Node nor the DOM, so every process may import them. */
const PURE = interpreter('base protocol syntax display');
/** These layers run programs, and may use Node. */
const RUNTIME = interpreter('pausing values io reader compiler java classfiles core lib analysis tools process');

/** Each of these layers may import those before it. */
const ascending = (layers: string[], beneath: string[]): [string, string[]][] =>
  layers.map((layer, at) => [layer, [...beneath, ...layers.slice(0, at)]]);

/** What each layer may import, besides itself and packages other than Electron. A file is in the last that holds it. */
const ALLOWED = new Map([
  ...ascending(PURE, []),
  ...ascending(RUNTIME, [...PURE, 'node']),
  ['main', [...PURE, ...RUNTIME, 'node', 'main/protocol', 'package.json']],
  ['main/protocol', PURE],
  ['main/electron', [...PURE, ...RUNTIME, 'node', 'main', 'main/protocol', 'package.json', 'electron']],
  ['renderer', [...PURE, 'renderer/base', 'main/protocol']],
  ['renderer/base', [...PURE, 'main/protocol']],
  ['build', [...PURE, ...RUNTIME, 'node', 'package.json']],
]);

/** The types of values are mutually recursive. They import each other through an index, which fixes their order. */
const MAY_HAVE_CYCLES = 'interpreter/values';

const IMPORT = /(?<![\w.'"`-])(?:from |import |import\(|require\()\s*['"]([^'"\n]+)['"]/g;

const isIn = (path: string, folder: string): boolean => path === folder || path.startsWith(`${folder}/`);

const layerOf = (path: string): string | undefined => [...ALLOWED.keys()].findLast((layer) => isIn(path, layer));

/** The files that a file imports, and `node` and `electron` if it imports those. */
function importsOf(file: string, sources: ReadonlyMap<string, string>): string[] {
  return [...(sources.get(file) ?? '').matchAll(IMPORT)].flatMap(([, name]) => {
    if (isBuiltin(name)) return 'node';
    if (!name.startsWith('.')) return isIn(name, 'electron') ? 'electron' : [];
    const path = posix.join(posix.dirname(file), name);
    return [`${path}.ts`, `${path}.tsx`, posix.join(path, 'index.ts')].find((found) => sources.has(found)) ?? path;
  });
}

function layerFaults(file: string, imports: readonly string[]): string[] {
  const layer = layerOf(file);
  if (!layer) return [`${file} is in no layer.`];
  const allowed = [layer, ...(ALLOWED.get(layer) ?? [])];
  return imports
    .filter((path) => !allowed.includes(layerOf(path) ?? path))
    .map((path) => `${file} must not import ${path}.`);
}

function cycles(graph: ReadonlyMap<string, readonly string[]>): string[] {
  const visited = new Set<string>();
  const visit = (file: string, trail: string[]): string[] => {
    if (trail.includes(file)) return [`A cycle: ${[...trail.slice(trail.indexOf(file)), file].join(' > ')}.`];
    if (visited.has(file) || isIn(file, MAY_HAVE_CYCLES)) return [];
    visited.add(file);
    return (graph.get(file) ?? []).flatMap((imported) => visit(imported, [...trail, file]));
  };
  return [...graph.keys()].flatMap((file) => visit(file, []));
}

/** `sources` has the text of each file, by its path from the root. */
export function importFaults(sources: ReadonlyMap<string, string>): string[] {
  const graph = new Map([...sources.keys()].map((file) => [file, [...new Set(importsOf(file, sources))]]));
  return [...[...graph].flatMap(([file, imports]) => layerFaults(file, imports)), ...cycles(graph)];
}

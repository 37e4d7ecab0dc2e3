/** From the frames of V8's profiler to the program's own functions. */
import type { Runtime } from 'node:inspector';
import { definitionOf } from '../../compiler/analyze/def';
import type { Site } from '../../compiler/nodes';
import { functionNameOf, isInJava, tableOfScript } from '../../compiler/positions';
import { BUNDLED } from '../../core/namespaces/loading';
import type { ProfiledFunction } from '../../protocol/profile';
import { locationOf, type Span } from '../../reader/spans';
import { findNamespace } from '../../values';

/** Two functions of one name, such as two `fn`s in one `defn`, have different keys. */
export interface Identified extends ProfiledFunction {
  readonly key: string;
}

/** A function without a name of its own is a whole script: a top-level form, a Java method or a task's copy. */
function siteOf({ url, functionName }: Runtime.CallFrame): Site | undefined {
  const sites = tableOfScript(url)?.sites.filter((site) => site !== undefined) ?? [];
  if (!functionName.startsWith('$$') && functionName.includes('$'))
    return sites.find(({ owner }) => owner.replaceAll('.', '_DOT_') === functionName) ?? siteWithoutCall(functionName);
  return sites.reduce((outer, site) => (outer && outer.owner.length <= site.owner.length ? outer : site), sites.at(0));
}

const siteWithoutCall = (functionName: string): Site => ({
  owner: functionName.replaceAll('_DOT_', '.'),
  form: null,
  span: undefined,
  locals: null,
});

function definitionNamed(name: string): Span | undefined {
  const [, namespace = '', own = ''] = /^(.*?)\/(.*)$/.exec(name) ?? [];
  const target = findNamespace(namespace)?.findVar(own);
  return target ? definitionOf(target)?.name : undefined;
}

/** Gives undefined for the interpreter's own code and for a top-level form, whose time counts as its caller's. */
export function functionOf(frame: Runtime.CallFrame): Identified | undefined {
  if (frame.functionName === '(garbage collector)') return { key: 'gc', name: '(garbage collection)' };
  const site = tableOfScript(frame.url) && siteOf(frame);
  if (!site) return undefined;
  if (isInJava(site)) return { key: site.frame.name, name: site.frame.name, location: site.frame.location };
  const name = functionNameOf(site.owner);
  const span = definitionNamed(name) ?? site.span;
  if (/^[^/]*\/eval$/.test(name) || span?.file.startsWith(BUNDLED)) return undefined;
  return { key: site.owner, name, location: span && locationOf(span) };
}

/** One emitted script: the objects that it refers to, its call sites, and running it. */
import { compileFunction } from 'node:vm';
import type { Value } from '../../values';
import type { Method, NodeOf, Site } from '../nodes';
import { registerScript } from '../positions';

/** Marks a site in the code until the offsets are known. Literals never hold these, as JSON escapes them. */
const MARK_START = '\u0001';
const MARK_END = '\u0002';

/** The debugger enters a function through the slow path of its first safepoint, which costs a running program nothing. */
export interface DebugHooks {
  /** Writes the statements for that path. */
  write(script: Script, fn: NodeOf<'fn'>, method: Method): string;
  /** Lists the debugger's own variables that those statements read from around the function. */
  variablesAround(fn: NodeOf<'fn'>): string[];
}

/** A plain name stands for a variable that has its last value before the function is first called. */
export type Captured = string | { readonly assignable: string };

export class Script {
  private readonly names = new Map<unknown, string>();
  private readonly sites: Site[] = [];
  private temporaries = 0;

  constructor(readonly debugHooks?: DebugHooks) {}

  /** The code for a value, a helper or any other object. */
  readonly refer = (thing: unknown): string => {
    if (thing === null || typeof thing === 'boolean') return String(thing);
    if (typeof thing === 'number') return thing < 0 ? `(${thing})` : String(thing);
    if (typeof thing === 'string') return JSON.stringify(thing);
    let name = this.names.get(thing);
    if (name === undefined) this.names.set(thing, (name = `k${this.names.size}`));
    return name;
  };

  temporary(): string {
    return `t${this.temporaries++}`;
  }

  /** A call that starts at or after the mark, and before the next one, is blamed on the site. */
  mark(site: Site): string {
    return site.owner === '' ? '' : `${MARK_START}${this.sites.push(site) - 1}${MARK_END}`;
  }

  /** The calls that follow belong to no site, so the blame goes to the caller. */
  unmark(): string {
    return `${MARK_START}-1${MARK_END}`;
  }

  /**
   * The code of a function in which a task can pause. `head` is like `function name(a,b)` or `(a,b)=>`, and `body` is its
   * statements. `captured` has the variables of enclosing functions that it, or a function inside it, names.
   */
  function(head: string, body: string, _captured: readonly Captured[] = []): string {
    return `${head}{${body}}`;
  }

  /** `statements` is the body of a function. */
  run(statements: string): Value {
    // V8 folds a `var` that is never assigned as it does a `const`, and need not check at each use that it has a value.
    const constants = [...this.names.values()].map((name, at) => `var ${name}=things[${at}];`).join('');
    // Naming the table inside the closure puts it in the context that all the script's functions share.
    const [start, ...marked] = `'use strict';${constants}return function(){table;${statements}}`.split(MARK_START);
    const offsets: number[] = [];
    const sites: (Site | undefined)[] = [];
    let code = start;
    for (const part of marked) {
      const end = part.indexOf(MARK_END);
      offsets.push(code.length);
      sites.push(this.sites[Number(part.slice(0, end))]);
      code += part.slice(end + 1);
    }
    const table = { offsets, sites };
    return compileFunction(code, ['things', 'table'], { filename: registerScript(table) })(
      [...this.names.keys()],
      table,
    )();
  }
}

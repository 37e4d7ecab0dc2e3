/** One emitted script: the objects that it refers to, its call sites, and running it. */
import { compileFunction } from 'node:vm';
import type { deriveEmitted } from '../../pausing/derive-emitted';
import { entryCheck, type Passed, SELF } from '../../pausing/entry-check';
import { type Callable, type Copy, COPY_SUPPORT, ENTRY_SUPPORT, handshake, preparing } from '../../pausing/frames';
import type { Fn, Value } from '../../values';
import type { Method, NodeOf, Site } from '../nodes';
import { registerScript, siteAt, type SiteTable } from '../positions';

/** Marks a site in the code until the offsets are known. Literals never hold these, as JSON escapes them. */
const MARK_START = '\u0001';
const MARK_END = '\u0002';
/** A mark that starts with one of these gives an end of a function, and no site. */
const [FUNCTION_START, FUNCTION_END] = ['<', '>'];

/** The transformation that makes pausable copies is loaded when the first task runs. */
export const copyHook: { derive?: typeof deriveEmitted } = {};

interface LinkedCode {
  readonly code: string;
  readonly table: SiteTable;
}

/** Where a function lies in the linked code, and what its entry check passes. */
interface EmittedRange {
  readonly passed: readonly Passed[];
  start: number;
  end: number;
  copy?: Copy;
}

/** A constant's name is `k` and its index. Any other name gives -1. */
const indexOfConstant = (name: string): number => (/^k\d+$/.test(name) ? Number(name.slice(1)) : -1);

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
  private readonly functions: EmittedRange[] = [];
  private readonly tablesOfCopies: SiteTable[] = [];
  private linked: LinkedCode | undefined;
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
   * statements. `captured` has the variables of enclosing functions that it, or a function inside it, names. An arrow is
   * written as a function, so it does not see the `this` around it. Of `arguments`, the body may read only the length.
   */
  function(head: string, body: string, captured: readonly Captured[] = []): string {
    const [opening, closing] = [head.indexOf('('), head.lastIndexOf(')')];
    const [marks, written] = head.slice(0, opening).split(/function ?(.*)/);
    const [name, parameters] = [written || SELF, head.slice(opening + 1, closing)];
    const passed = [name, ...captured, ...(parameters.match(/[^,.\s]+/g) ?? [])].map((each): Passed =>
      typeof each === 'string' ? { code: each, isBoxed: false } : { code: each.assignable, isBoxed: true },
    );
    const given = [...passed];
    if (written !== undefined && body.includes('arguments.length')) {
      passed.push({ code: 'arguments', isBoxed: false });
      given.push({ code: '{length:arguments.length}', isBoxed: false });
    }
    const index = this.functions.push({ passed, start: 0, end: 0 }) - 1;
    const check = this.unmark() + entryCheck(name, index, body.includes('this'), given);
    const [start, end] = [FUNCTION_START, FUNCTION_END].map((kind) => MARK_START + kind + index + MARK_END);
    return `${marks}${start}function ${name}(${parameters}){${check}${body}}${end}`;
  }

  /** `statements` is the body of a function. */
  run(statements: string): Value {
    // The brackets make V8 compile the function at once, where it would first skim it.
    const linked = this.link(`return (${this.function('()=>', statements)})`, [...this.names.values()]);
    this.linked = linked;
    return (this.load(linked, ENTRY_SUPPORT) as Fn)();
  }

  /**
   * Makes the script's one function, which captures nothing. It carries its pausable copy, so it needs no entry check, and
   * stays small enough for V8 to inline.
   */
  runAsFunction(name: string, parameters: readonly string[], body: string): Fn {
    const passed = parameters.map((code) => ({ code, isBoxed: false }));
    const index = this.functions.push({ passed, start: 0, end: 0 }) - 1;
    const [start, end] = [FUNCTION_START, FUNCTION_END].map((kind) => MARK_START + kind + index + MARK_END);
    // The empty statement stands where an entry check would. The brackets make V8 compile the function at once.
    const code = `return (${start}function ${name}(${parameters.join(',')}){;${body}}${end})`;
    this.linked = this.link(code, [...this.names.values()]);
    const made = this.load(this.linked, {}) as Fn & Callable;
    made.pausableCopy = (...args) => (made.pausableCopy = this.enter(index))(...args);
    return made;
  }

  /** Gives an entry check the pausable copy of its function, which is made the first time that a task calls it. */
  enter(index: number): Copy {
    handshake.callee = null;
    return this.functions[index].copy ?? this.prepareCopy(this.functions[index]);
  }

  /** It is apart from `enter`, where its closure would cost an allocation on every call. */
  private prepareCopy(range: EmittedRange): Copy {
    return (range.copy = preparing(() => this.deriveCopy(range)));
  }

  private deriveCopy({ passed, start, end }: EmittedRange): Copy {
    const { linked } = this;
    if (!linked || !copyHook.derive) throw new Error('A task has called a function before it can have a copy.');
    const things = [...this.names.keys()];
    const { code, names } = copyHook.derive({
      text: linked.code.slice(start, end),
      passed,
      constant: (name) => things[indexOfConstant(name)],
      markAt: (offset) => {
        const site = siteAt(linked.table, start + offset);
        return site ? this.mark(site) : this.unmark();
      },
    });
    const constants = [...names].filter((name) => indexOfConstant(name) >= 0);
    const copy = this.link(code, constants);
    this.tablesOfCopies.push(copy.table);
    return this.load(copy, COPY_SUPPORT) as Copy;
  }

  /** Declares the constants, and turns the marks into offsets. */
  private link(statements: string, constants: readonly string[]): LinkedCode {
    // V8 folds a `var` that is never assigned as it does a `const`, and need not check at each use that it has a value.
    const declarations = constants.map((name) => `var ${name}=things[${indexOfConstant(name)}];`).join('');
    const [start, ...marked] = `'use strict';${declarations}${statements}`.split(MARK_START);
    const offsets: number[] = [];
    const sites: (Site | undefined)[] = [];
    let code = start;
    for (const part of marked) {
      const end = part.indexOf(MARK_END);
      if (part[0] === FUNCTION_START) this.functions[Number(part.slice(1, end))].start = code.length;
      else if (part[0] === FUNCTION_END) this.functions[Number(part.slice(1, end))].end = code.length;
      else {
        offsets.push(code.length);
        sites.push(this.sites[Number(part.slice(0, end))]);
      }
      code += part.slice(end + 1);
    }
    return { code, table: { offsets, sites } };
  }

  /** Every function of the code names this script in its entry check, and so keeps the tables of sites alive. */
  private load({ code, table }: LinkedCode, support: object): unknown {
    const parameters = ['things', '$$unit', ...Object.keys(support)];
    const loader = compileFunction(code, parameters, { filename: registerScript(table) });
    return loader([...this.names.keys()], this, ...Object.values(support));
  }
}

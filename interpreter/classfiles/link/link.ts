/** Fills the holes of a translation, and compiles it. */
import { Script } from '../../compiler/emit/script';
import type { JavaSite } from '../../compiler/positions';
import { classNamed, type Fn, storageFor, Throwable } from '../../values';
import { Access } from '../format/class-file';
import { arrayMaker } from '../runtime/arrays';
import { BOXERS, UNBOXERS } from '../runtime/conversions';
import { type HelperName, HELPERS } from '../runtime/helpers';
import { LoadedClass, type Method } from '../runtime/loaded-class';
import { fillHoles, Hole, type Translation } from '../translate/holes';
import { callSiteAt } from './call-sites';
import { canBeOverridden, dispatchCode, resolveMethod, selectorFor } from './dispatch';
import { exactMethod, initialiserOf, needsInitialising, staticMethod } from './exact-calls';
import { assignableStaticCode, fieldKey, staticFieldCode } from './fields';
import { LazyFunction } from './functions';
import { classOrStandIn, lacking, requiredClass, testedClass } from './missing';
import { castCode, instanceTestCode } from './type-tests';

/** By the operand of `newarray`, from 4. */
const PRIMITIVE_ARRAYS = ['boolean', 'char', 'float', 'double', 'byte', 'short', 'int', 'long'];

/** The functions that the methods of a class call, by the kind of hole and the index in its pool. */
const linkedFunctions = new WeakMap<LoadedClass, Map<string, LazyFunction>>();

class Linker {
  readonly script = new Script();

  constructor(
    private readonly host: LoadedClass,
    /** The method that stack traces name. A lambda's own method has none. */
    private readonly method: Method | null,
  ) {}

  compile({ parameters, body }: Translation): Fn {
    const filled = fillHoles(body, (kind, subject) => this.fill(kind, subject));
    // The name shows in a profile. Only letters and digits of the class file's names get into it.
    const name = `J_${this.host.name.split('.').pop()}_${this.method?.name ?? 'lambda'}`.replace(/\W/g, '_');
    return this.script.runAsFunction(name, parameters === '' ? [] : parameters.split(','), filled);
  }

  private fill(kind: Hole, subject: string): string {
    const { host, script } = this;
    const { refer } = script;
    const { pool } = host.file;
    const index = parseInt(subject);
    const atom = subject.slice(subject.indexOf(' ') + 1);
    switch (kind) {
      case Hole.Helper:
        return refer(HELPERS[subject as HelperName]);
      case Hole.Box:
        return refer(BOXERS[subject]);
      case Hole.Unbox:
        return refer(UNBOXERS[subject]);
      case Hole.Line:
        return this.markOf(index);
      case Hole.OwnClass:
        return refer(host);
      case Hole.TestedClass:
        return this.deferring(() => refer(classOrStandIn(pool.className(index))));
      case Hole.InstanceTest:
        return this.deferring(() => instanceTestCode(testedClass(pool.className(index)), atom, script));
      case Hole.Cast:
        return this.deferring(() => castCode(testedClass(pool.className(index)), atom, script));
      case Hole.Class:
        return this.deferring(() => refer(requiredClass(pool.className(index))));
      case Hole.Initialisation:
        return this.deferring(() => {
          const type = requiredClass(pool.className(index));
          if (!(type instanceof LoadedClass && needsInitialising(type, host))) return '0';
          return `${this.shared(kind + subject, () => initialiserOf(type))}()`;
        });
      case Hole.Allocation:
        return this.deferring(() => {
          const { owner } = pool.member(index, true);
          const type = owner.startsWith('java.') ? null : requiredClass(owner);
          if (!(type instanceof LoadedClass)) return 'null';
          return `${this.shared(kind + subject, () => new LazyFunction(() => type.allocator))}()`;
        });
      case Hole.ArrayMaker:
        return this.deferring(() => refer(arrayMaker(requiredClass(pool.className(index)))));
      case Hole.ArrayStorage:
        return this.deferring(() => refer(storageFor(requiredClass(pool.className(index)))));
      case Hole.PrimitiveArrayMaker:
        return refer(arrayMaker(classNamed(PRIMITIVE_ARRAYS[(index - 4) & 7])));
      case Hole.Field:
        return `[${this.deferring(() => refer(fieldKey(pool.member(index, false))))}]`;
      case Hole.StaticField:
        return this.deferring(() => staticFieldCode(pool.member(index, false), host, script));
      case Hole.AssignedStaticField:
        return this.deferring(() => assignableStaticCode(pool.member(index, false), host, script), '.value');
      case Hole.VirtualMethod:
        return this.deferring(() => this.virtualMethodCode(index, atom));
      case Hole.StaticMethod:
        return this.shared(kind + subject, () => staticMethod(pool.member(index, true), host));
      case Hole.ExactMethod:
        return this.shared(kind + subject, () => exactMethod(pool.member(index, true), host));
      case Hole.CallSite:
        return this.shared(kind + subject, () => new LazyFunction(() => linkCallSite(host, index)));
      case Hole.Unsupported:
        return this.throwing(() => {
          throw lacking('BootstrapMethodError', 'method handles and dynamic constants');
        });
    }
  }

  /** Where linking fails, the code tries again when it gets there, and so fails with the stack of that place. */
  private deferring(write: () => string, suffix = ''): string {
    try {
      return write();
    } catch (caught) {
      if (!(caught instanceof Throwable)) throw caught;
      const fail = (): never => {
        write();
        throw caught;
      };
      return this.throwing(fail) + suffix;
    }
  }

  private throwing(fail: () => never): string {
    return `${this.script.refer(fail)}()`;
  }

  private shared(key: string, make: () => LazyFunction): string {
    return `${this.script.refer(this.linked(key, make))}.run`;
  }

  private linked(key: string, make: () => LazyFunction): LazyFunction {
    const known = linkedFunctions.get(this.host) ?? new Map<string, LazyFunction>();
    const linked = known.get(key) ?? make();
    linkedFunctions.set(this.host, known.set(key, linked));
    return linked;
  }

  private virtualMethodCode(index: number, object: string): string {
    const { owner, name, descriptor } = this.host.file.pool.member(index, true);
    // Only a method that a class of the same package declares can be private or package-private to the caller.
    const isNear = owner.slice(0, Math.max(0, owner.lastIndexOf('.'))) === this.host.packageName;
    const resolved = isNear ? resolveMethod(classOrStandIn(owner), name, descriptor) : undefined;
    const selector = selectorFor(name, descriptor, resolved);
    if (!resolved || canBeOverridden(resolved)) return dispatchCode(selector, object, this.script);
    const only = this.linked(`${Hole.VirtualMethod}${index}`, () => new LazyFunction(() => resolved.code));
    if (object === 'l0' && this.method?.is(Access.Static) === false) return `${this.script.refer(only)}.run`;
    // Reading the selector's key from null gives the error that names the method.
    return `(${object}??${object}[${this.script.refer(selector.key)}],${this.script.refer(only)}).run`;
  }

  private markOf(line: number): string {
    const { host, method } = this;
    // An exception's stack leaves out the methods that make it.
    const mayMakeStack = method?.name === '<init>' || method?.name === 'fillInStackTrace';
    if (!method || (mayMakeStack && classNamed('Throwable').isAssignableFrom(host))) return '';
    const { location, sourceFile } = host.file;
    const file = sourceFile ? location.replace(/[^/\\]*$/, () => sourceFile) : location;
    const site: JavaSite = {
      form: null,
      span: undefined,
      owner: host.name,
      locals: null,
      frame: {
        name: `${host.name}.${method.name}`,
        className: host.name,
        methodName: method.name,
        location: { file, line, column: 1, endLine: line, endColumn: 1 },
      },
    };
    return this.script.mark(site);
  }
}

function linkCallSite(host: LoadedClass, index: number): Fn {
  return callSiteAt(host, index, (parameters, write) => {
    const linker = new Linker(host, null);
    return linker.compile({ parameters, body: write(linker.script.refer) });
  });
}

export const linkMethod = (method: Method, translation: Translation): Fn =>
  new Linker(method.owner, method).compile(translation);

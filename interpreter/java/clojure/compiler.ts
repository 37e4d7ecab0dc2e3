/** The parts of `clojure.lang.Compiler` and `LispReader` that macros and tools reach for. */
import { LOOP_LOCALS } from '../../compiler/analyze/bindings';
import { CompilerException } from '../../compiler/errors';
import { stringFrom } from '../../reader/atoms';
import { evaluate } from '../../compiler/evaluate';
import { localsInScope, macroexpandOnce } from '../../compiler/analyze/macroexpand';
import { findMapping, resolveMapping } from '../../compiler/analyze/resolve';
import { SPECIAL_FORMS } from '../../reader/special-forms';
import {
  cast,
  char,
  coreVar,
  declareClass,
  declareInterface,
  demunge,
  type ExceptionInfo,
  FILE,
  get,
  hashMapOf,
  implement,
  JavaObject,
  keyword,
  munge,
  type Namespace,
  NS,
  Pattern,
  provide,
  Reader,
  runtimeError,
  type Sym,
  symbol,
  Throwable,
  type Value,
  withBindings,
} from '../../values';

provide(declareClass('clojure.lang.Compiler', declareInterface('clojure.asm.Opcodes').name), () => ({
  staticFields: {
    LOOP_LOCALS,
    SOURCE: coreVar('*source-path*'),
    SOURCE_PATH: coreVar('*file*'),
    COMPILE_FILES: coreVar('*compile-files*'),
    COMPILE_PATH: coreVar('*compile-path*'),
    COMPILER_OPTIONS: coreVar('*compiler-options*'),
    CHAR_MAP: hashMapOf(
      Array.from('-:+><=~!@#\'"%^&*|{}[]/\\?').flatMap((sign) => [char(sign.charCodeAt(0)), munge(sign)]),
    ),
    specials: hashMapOf([...SPECIAL_FORMS].flatMap((name) => [symbol(name), null])),
  },
  staticMethods: {
    'munge(String)': munge,
    'getCompilerOption(Keyword)': (name: Value) => get(coreVar('*compiler-options*').deref(), name),
    'demunge(String)': demunge,
    'eval(Object)': (form: Value) => evaluate(form),
    'macroexpand1(Object)': (form: Value) => macroexpandOnce(form, localsInScope()),
    'resolveIn(Namespace, Symbol, boolean)': (namespace: Namespace, name: Sym, allowsPrivate: boolean) =>
      (allowsPrivate && findMapping(name, namespace)) || withBindings([[NS, namespace]], () => resolveMapping(name)),
    'maybeResolveIn(Namespace, Symbol)': (namespace: Namespace, name: Sym) => findMapping(name, namespace),
  },
}));

const errorDatum = (name: string) => (error: ExceptionInfo) => get(error.data, keyword(`clojure.error/${name}`));

function compilerException(name: string | null, line: number, column: number, cause: Throwable): Value {
  const file = name ?? 'NO_SOURCE_PATH';
  const span = { file, line, column, endLine: line, endColumn: column, source: { text: '', file, line, column } };
  return withBindings([[FILE, file]], () => new CompilerException('compile-syntax-check', cause, { form: null, span }));
}

provide('clojure.lang.Compiler$CompilerException', () => ({
  constructors: { '(String?, int, int, Throwable)': compilerException },
  fields: { source: errorDatum('source'), line: errorDatum('line'), data: ({ data }: ExceptionInfo) => data },
}));

/** The text up to the quote that closes a literal whose opening quote has been read. */
function quotedText(reader: Reader, what: string): string {
  let text = '';
  for (let isEscaped = false; ;) {
    const unit = reader.readUnit();
    if (unit < 0) throw runtimeError(`EOF while reading ${what}`);
    const character = String.fromCharCode(unit);
    if (character === '"' && !isEscaped) return text;
    isEscaped = !isEscaped && character === '\\';
    text += character;
  }
}

function declareLiteralReader(name: string, read: (reader: Reader) => Value): void {
  class LiteralReader extends JavaObject {
    invoke(reader: Value): Value {
      return read(cast(reader, Reader));
    }
  }
  provide(implement(LiteralReader, `clojure.lang.LispReader$${name}`, 'AFn'), () => ({
    constructors: { '()': () => new LiteralReader() },
  }));
}

declareLiteralReader('StringReader', (reader) => stringFrom(quotedText(reader, 'string')));
declareLiteralReader('RegexReader', (reader) => new Pattern(quotedText(reader, 'regex')));

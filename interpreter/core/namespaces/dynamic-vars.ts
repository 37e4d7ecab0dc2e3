/** The settings of `clojure.core`. */
import { ConsoleWriter, keywordMap, LineNumberingPushbackReader, STANDARD_INPUT, type Value } from '../../values';
import { def, defn } from '../declare';

def('*ns*', 'The current namespace.');
def('*file*', 'The path of the file being loaded.');
def('*source-path*', 'The name of the file being loaded.', 'NO_SOURCE_FILE');
def('*in*', 'The reader that read and read-line take from.', new LineNumberingPushbackReader(STANDARD_INPUT));
def('*out*', 'The writer that printing goes to.', new ConsoleWriter('out'));
def('*err*', 'The writer for errors and warnings.', new ConsoleWriter('err'));
def('*1', 'In a REPL, the last value.', null).setDynamic();
def('*2', 'In a REPL, the value before the last.', null).setDynamic();
def('*3', 'In a REPL, the third value from the last.', null).setDynamic();
def('*e', 'In a REPL, the last exception that was not caught.', null).setDynamic();
def('*agent*', 'The agent whose action is running, or nil.', null);
def('*assert*', 'While false, assert and :pre and :post conditions compile to nothing.', true);
def('*command-line-args*', 'The arguments given to the program, as a seq of strings, or nil.', null);
def('*math-context*', 'The precision and rounding of BigDecimal arithmetic, or nil for exact. See with-precision.');
def(
  '*unchecked-math*',
  'While truthy, +, -, *, inc, dec and the integer casts compile to forms that wrap on overflow.',
);
def('*read-eval*', 'While false, the reader refuses #= and record literals.');
def('*data-readers*', 'A map from tag symbols to the functions that read their literals.');
def('*default-data-reader-fn*', 'If not nil, it gets the tag and the value of a literal that has no reader.');
def('*print-length*', 'How many items of each collection are printed, or nil for all.');
def('*print-level*', 'How deep nested collections are printed, or nil for all the way.');
def('*print-meta*', 'While truthy, metadata is printed too.');
def('*print-dup*', 'While truthy, values are printed by print-dup.');
def('*print-readably*', 'While truthy, strings and characters are printed so that they can be read back.');
def('*print-namespace-maps*', 'While truthy, a map whose keys share a namespace prints as #:ns{...}.');
def('*flush-on-newline*', 'While truthy, prn and println flush *out*.', true);
def('*verbose-defrecords*', 'While truthy, print-dup writes a record with its keys.', false);
def(
  '*warn-on-reflection*',
  'While truthy, the compiler warns of method calls that the JVM would make by reflection.',
  false,
);
def('*repl*', 'True in a REPL, where libraries can be added.', false);

def('*reader-resolver*', 'If set, a LispReader$Resolver that the reader asks in place of the current namespace.');

const JVM_SETTINGS: Record<string, Value> = {
  '*compile-files*': false,
  '*compile-path*': null,
  '*compiler-options*': null,
  '*allow-unresolved-vars*': false,
  '*use-context-classloader*': true,
  '*fn-loader*': null,
  '*suppress-read*': null,
};
for (const [name, value] of Object.entries(JVM_SETTINGS))
  def(name, 'A setting of JVM Clojure. It can be set, and has no effect here.', value);

def(
  '*clojure-version*',
  'The version of Clojure that this interpreter follows.',
  keywordMap({ major: 1, minor: 12, incremental: 0, qualifier: null }),
);
defn(
  'clojure-version',
  '[]',
  'The version of Clojure that this interpreter follows, as a string.',
  (): Value => '1.12.0',
);
def('unquote', 'What ~ reads as. It has meaning only inside a syntax quote.');
def('unquote-splicing', 'What ~@ reads as. It has meaning only inside a syntax quote.');

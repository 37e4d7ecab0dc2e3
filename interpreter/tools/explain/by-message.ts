/** The errors that are told apart by their class and message alone. `$1` stands for a group of the pattern. */
import type { Explainer } from './evidence';

const ADVICE: readonly [pattern: RegExp, hint: string, problem?: string][] = [
  [
    /: Divide by zero/,
    'Check the divisor first, as in (when-not (zero? d) (/ n d)). An average of no items is a common cause.',
  ],
  [/: (?:long|integer) overflow/, "For numbers of any size, use +' *' and inc', or start from a BigInt such as 1N."],
  [/: Value out of range for (\w+)/, 'Use a wider type than $1, or unchecked-$1 to wrap around.'],
  [/: Non-terminating decimal/, 'Say how many digits you want: (with-precision 10 …).'],
  [
    /^NumberFormatException: For input string: (".*")/s,
    'Where text may not be a number, use parse-long or parse-double, which give nil in place of this error.',
    '$1 cannot be read as this kind of number.',
  ],
  [
    /: Invalid number: (0\d+)$/,
    'A leading zero means octal, which has no 8 or 9. Leave the zero out.',
    '$1 is not a number.',
  ],
  [
    /: Invalid number: (.*)/,
    'A name cannot start with a digit, and an operator needs spaces around it.',
    '$1 is not a number.',
  ],
  [/: Invalid token: ::([^/]+)\//, 'Require a namespace :as $1 first, or write the keyword with a single colon.'],
  [/: Invalid token: (.*):$/, 'The colon of a keyword comes first: :$1.'],
  [/: Invalid token/, 'A name cannot end in a colon or slash, or have two colons inside.'],
  [
    /: Unsupported escape character: \\(.)/,
    'In a string, a backslash is written twice: \\\\$1. In a regex literal #"…" it is written once.',
  ],
  [
    /: Unsupported character/,
    'A backslash starts one character, such as \\a or \\newline. Text goes in double quotes.',
  ],
  [
    /: No reader function for tag (\S+)/,
    '#$1 is read as a data tag. A regex is written #"$1", a set #{…} and a short function #(…).',
  ],
  [
    /: Map literal must contain an even/,
    'Each key needs exactly one value. Put several values in a vector. A set is written #{…}.',
  ],
  [/: Duplicate key: (.*)/s, 'A literal may hold $1 only once. (hash-map …) and (hash-set …) accept repeats.'],
  [
    /: Can't embed object in code/,
    'A macro or eval was given a live object as a part of its code. Put there the form that makes the object, or the name of a var that holds it.',
  ],
  [/: Requested array size/, 'An array holds up to 120 million elements.'],
  [/: Nested #\(\)s/, 'Write the inner or the outer one as (fn [x] …).'],
  [/: Conditional read not allowed/, '#? works in .cljc files and the REPL.'],
  [/: EOF while reading/, 'The text ends before its form does: it is empty, or a bracket or a quote is never closed.'],
  [
    /^PatternSyntaxException/,
    'In a regex, ( ) [ ] { } . * + ? ^ $ | and \\ have meanings. Put a backslash before one to match it, or use java.util.regex.Pattern/quote.',
  ],
  [
    /: Can't take value of a macro: #'.*\/(and|or)$/,
    'Over a collection, use (every? identity items) for and, or (some identity items) for or. Or wrap it: #($1 %1 %2).',
    '$1 is a macro, so it cannot be passed as a value.',
  ],
  [
    /: Can't take value of a macro: #'[^/]*\/(.+)/,
    'Call it, with a parenthesis before its name, or wrap it in a function: (fn [x] ($1 x)).',
    '$1 is a macro, so it cannot be passed as a value.',
  ],
  [
    /: Can only recur from tail position/,
    'Nothing may be left to do after recur. Carry the result so far in an extra binding, or call the function by its name.',
  ],
  [/: Cannot recur across try/, 'Let the try give a value, and recur after it.'],
  [
    /: Mismatched argument count to recur/,
    'recur needs one value for each binding of the nearest loop, or each parameter of the nearest fn.',
  ],
  [
    /: Too many arguments to if/,
    'if takes a test and two branches. Wrap several forms in (do …), or use when or cond.',
  ],
  [/: Too few arguments to if/, 'if needs a test and a form to evaluate: (if test then else).'],
  [/: Too many arguments to def/, 'def takes a name and one value. For a function, use defn.'],
  [/: First argument to def must be/, 'Write (def name value). For a function, write (defn name [parameters] body).'],
  [
    /: cond requires an even number/,
    'Each test needs one result, with no parentheses around the pair. Write :else before the default.',
  ],
  [
    / requires (?:a vector|an even number|exactly 2)/,
    'Bindings go in square brackets, each name followed by its value.',
  ],
  [
    /: Expecting var, but (\S+) is mapped to class/,
    'To make an instance, put a dot after the name: ($1. …). To define something, choose another name.',
    '$1 is a class, not a function.',
  ],
  [
    / is not public/,
    "It was defined as private. Use defn in place of defn-, or reach it through its var: #'namespace/name.",
  ],
  [/: Can't (?:let|use) qualified name/, 'A syntax quote puts a namespace on plain symbols. Write the local as name#.'],
  [/: Can't call nil/, 'The first thing in a list is called. For data, write a vector.'],
  [
    /: Can't change\/establish root binding of: (\S+)/,
    "set! changes only a binding made by (binding [$1 …] …). To change it for good, use (alter-var-root #'$1 …), or keep the value in an atom.",
    'set! cannot change $1, which has no binding here.',
  ],
  [
    /: Can't dynamically bind non-dynamic var: [^/]*\/(.+)/,
    'Define it as (def ^:dynamic $1 …), or use with-redefs in a test.',
    '$1 is not dynamic, so binding cannot change it.',
  ],
  [
    /: Cannot assign to non-mutable: (.+)/,
    'Locals never change. Bind a new value with let or recur, or keep it in an atom.',
  ],
  [
    /: Attempting to call unbound fn: #'[^/]*\/(.+)/,
    'It is only declared, or its definition failed. Evaluate the definition first.',
    '$1 has no value yet.',
  ],
  [
    /: No implementation of method: :(\S+) of protocol: #'[^/]*\/(\S+) found for class: (.+)/,
    'Implement it with (extend-type $3 $2 …). If you did, and evaluated defprotocol again since, evaluate the type and make its instances again.',
    '$1 is not implemented for $3.',
  ],
  [
    /: No method in multimethod '(.+)' for dispatch value: (.*)/s,
    'Add a defmethod for that value, or (defmethod $1 :default …). Evaluating defmulti again does not change its dispatch function.',
  ],
  [/: Multiple methods in multimethod '(.+?)'/, 'Say which should win with (prefer-method $1 this-one over-that-one).'],
  [
    /: No matching clause/,
    'Add a clause for it, or a last form as the default. The constants of case are not evaluated.',
  ],
  [/: No value supplied for key/, 'Keys and values come in pairs, and this key has no value after it.'],
  [
    /: No matching method (aclone|aget|aset|alength) /,
    'For a vector, use nth, assoc and count. It never changes, so it needs no copy.',
    '$1 was not given a Java array of the right type.',
  ],
  [
    /: Key must be integer/,
    'A vector has only positions as its keys. For other keys, use a map; to look for an item, use a set.',
  ],
  [/: Vector arg to map conj must be a pair/, 'Add to a map with [key value] or another map, or use assoc.'],
  [
    /: contains\? not supported on type: java.lang.String/,
    'To look for text in a string, use clojure.string/includes?.',
  ],
  [
    /: contains\? not supported on type: .*(?:Seq|List|Range|Cons|Queue)$/,
    'contains? looks for a key, not an item. Use (some #{item} items), or a set.',
  ],
  [/: Can't pop empty/, 'Check with (seq items) before you pop.'],
  [/: No transaction running/, 'Change a ref inside (dosync …).'],
  [/: Invalid reference state/, "The reference's validator refused the new value, so it keeps the old one."],
  [/: Agent is failed/, 'See why with agent-error, and go on with restart-agent.'],
  [/: Transient used after persistent/, 'Use the value that persistent! gave, or make a new transient from it.'],
  [
    /: This wait can never end.*\n.*the delivery of/,
    'Deliver the promise before waiting, or wait with a time limit: (deref p 1000 :timeout).',
  ],
  [
    /: This wait can never end.*\n.*the lock of/,
    'Take locks in the same order in every thread, and wait for no other thread while you hold one.',
  ],
  [/: Cyclic load dependency/, 'Move what the namespaces share into a third one that both require.'],
  [
    /: Could not locate (.+?)__init/,
    'Check the spelling. The file must be $1.clj under a source folder, and a library must be among the dependencies of the project.',
    'There is no $1.clj or $1.cljc on the classpath.',
  ],
  [
    /^FileNotFoundException: .*\((?:No such file|The system cannot find)/,
    "A relative path starts from the project's folder, or for lambent run from the current one. To write in a folder that is missing, make it first with clojure.java.io/make-parents.",
  ],
  [
    /: Cannot open <nil>/,
    'The file to open is nil. io/resource gives nil for a name that is not on the classpath, and System/getenv for a variable that is not set.',
  ],
  [
    /: Stream closed/,
    'with-open and slurp close what they use. If a lazy seq reads from it, realise that inside the with-open, with doall, mapv or into.',
  ],
  [
    /^IllegalFormatConversionException: (\w) != (?:\w+\.)*(\w+)/,
    'In format, %d takes an integer, %f a double, and %s anything. Convert with long or double.',
    '%$1 cannot format a value of the class $2.',
  ],
  [/^IllegalFormatPrecisionException/, 'Only %f, %e, %g and %s take a precision such as .2.'],
  [
    /^MissingFormatArgumentException/,
    'Give format one argument for each % in its text. A percent sign itself is written %%.',
  ],
  [/^UnknownFormatConversionException/, 'A percent sign itself is written %% in format.'],
  [
    /^AbstractMethodError/,
    'The type names a protocol or interface, but leaves out this method or this arity of it. Add it.',
  ],
  [
    /^UnsupportedOperationException: $/,
    "Clojure's collections cannot be changed through Java's methods. Use conj, assoc and their kin, and keep the result.",
  ],
  [
    /^ConcurrentModificationException/,
    'The collection was changed while it was being walked. Walk a copy, such as (vec items).',
  ],
  [/^StringIndexOutOfBoundsException/, 'Positions start at 0, and the end may be at most the length of the string.'],
  [
    /^NullPointerException: Cannot invoke "(\w+)" because the target/,
    'Check where the nil comes from, or skip it with (some-> x .$1).',
    '.$1 was called on nil.',
  ],
  [
    /^NullPointerException/,
    'Something here is nil where a value is needed. A missing key gives nil, as does an if or when whose test fails.',
  ],
  [/^OutOfMemoryError/, 'The program keeps more than fits in memory. If a seq is endless, limit it with take.'],
];

/** It needs nothing of the interpreter's, so errors from a JVM get it too. */
export function adviceFor(simpleClassName: string, message: string): { hint: string; problem?: string } | undefined {
  for (const [pattern, hint, problem] of ADVICE) {
    const groups = pattern.exec(`${simpleClassName}: ${message}`);
    const fill = (text: string): string =>
      text.replace(/\$(\d)/g, (_, number: string) => groups?.[Number(number)] ?? '');
    if (groups) return { hint: fill(hint), problem: problem && fill(problem) };
  }
  return undefined;
}

export const byMessage: Explainer = ({ error, message }) => adviceFor(error.javaClass.simpleName, message);

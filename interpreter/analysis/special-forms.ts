/** The forms that the compiler knows by name. They are not vars, so no declaration describes them. */
import { CORE_NAME, type VarFacts } from './facts';

const TABLE: readonly (readonly [name: string, doc: string, ...arglists: string[]])[] = [
  [
    'def',
    'Makes a var in the current namespace, and gives it the value if there is one.',
    '[name]',
    '[name value]',
    '[name doc value]',
  ],
  ['if', 'Gives then unless test is nil or false, and otherwise else, or nil.', '[test then]', '[test then else]'],
  ['do', 'Evaluates the forms in order, and gives the value of the last.', '[& forms]'],
  ['quote', "Gives the form itself, unevaluated. 'form is short for it.", '[form]'],
  ['var', "Gives the var that a name means, and not its value. #'name is short for it.", '[name]'],
  [
    'recur',
    'Starts the nearest loop or function again with these values, using no stack. It must come last.',
    '[& values]',
  ],
  ['throw', 'Throws an exception.', '[exception]'],
  ['try', 'Evaluates the body. It may end with catch clauses and a finally.', '[& body]'],
  [
    'catch',
    'In a try: if an exception of this class is thrown, binds it to name and gives the value of the body.',
    '[class name & body]',
  ],
  ['finally', 'In a try: runs the body for its effects, whether or not anything was thrown.', '[& body]'],
  ['new', 'Makes an object of a class. (Class. args) is short for it.', '[class & args]'],
  ['.', 'Calls a method of an object or a class, or reads a field.', '[target member & args]'],
  ['set!', 'Changes a field, or the current binding of a dynamic var.', '[place value]'],
  ['monitor-enter', "Takes an object's lock. Use locking.", '[object]'],
  ['monitor-exit', "Gives up an object's lock. Use locking.", '[object]'],
  ...['fn', 'let', 'letfn', 'loop'].map((name) => [`${name}*`, `What ${name} expands to.`] as const),
];

export const SPECIAL_FORMS: ReadonlyMap<string, VarFacts> = new Map(
  TABLE.map(([name, doc, ...arglists]) => [name, { namespace: CORE_NAME, name, kind: 'special-form', arglists, doc }]),
);

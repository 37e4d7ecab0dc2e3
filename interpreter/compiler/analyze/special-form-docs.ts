/** What `doc`, hover and completion say about the special forms that people write. */
export const SPECIAL_FORM_DOCS: ReadonlyMap<string, { readonly usage: string; readonly doc: string }> = new Map(
  [
    ['def', '[symbol doc-string? init?]', 'Makes a var in the current namespace, and gives it the value of init.'],
    ['if', '[test then else?]', 'Evaluates then unless test is false or nil, and otherwise else.'],
    ['do', '[exprs*]', 'Evaluates the forms in turn, and gives the last value.'],
    ['quote', '[form]', "The form itself, not evaluated. Also written 'form."],
    ['var', '[symbol]', "The var that the symbol names, not its value. Also written #'symbol."],
    [
      'recur',
      '[exprs*]',
      'Goes back to the nearest loop or fn with new values. It must be the last thing to happen there.',
    ],
    ['throw', '[expr]', 'Throws an exception.'],
    [
      'try',
      '[expr* catch-clause* finally-clause?]',
      'Evaluates the forms. The first catch clause that fits an exception handles it, and finally runs in any case.',
    ],
    ['catch', '[classname name expr*]', 'In try, handles the exceptions of a class, with name bound to the exception.'],
    ['finally', '[expr*]', 'In try, runs last for its effects, whether or not there was an exception.'],
    ['new', '[classname args*]', 'Makes a Java object. Also written (Classname. args).'],
    [
      '.',
      '[target member args*]',
      'Calls a Java method or reads a field. Usually written (.member object) or Class/member.',
    ],
    ['set!', '[place expr]', 'Sets the current binding of a dynamic var, or a mutable field.'],
    ['monitor-enter', '[x]', 'Takes the lock of x. Use locking.'],
    ['monitor-exit', '[x]', 'Releases the lock of x. Use locking.'],
  ].map(([name, usage, doc]) => [name, { usage, doc }]),
);

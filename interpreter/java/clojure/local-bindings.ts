/** What a code walker, such as Riddley, uses of `clojure.lang.Compiler` to keep an `&env` of its own. */
import { LOCAL_ENV } from '../../compiler/analyze/macroexpand';
import { classCalled } from '../../compiler/analyze/resolve';
import { evaluate } from '../../compiler/evaluate';
import { staticTypeOf } from '../../compiler/interop/static-types';
import { Local, readOf } from '../../compiler/nodes';
import {
  declareInterface,
  findPrimitiveClass,
  get,
  implement,
  JavaClass,
  JavaObject,
  keyword,
  munge,
  provide,
  provideToSubclasses,
  type Sym,
  textOf,
  type Value,
  Var,
} from '../../values';
import { declareEnum } from '../lang/enum';
import './compiler';

declareEnum('clojure.lang.Compiler$C', ['STATEMENT', 'EXPRESSION', 'RETURN', 'EVAL']);

/** Our compiler's nodes are nothing like the JVM's, so the form is compiled only if it is evaluated. */
class Expression extends JavaObject {
  static {
    implement(this, 'clojure.lang.Compiler$ObjExpr', declareInterface('clojure.lang.Compiler$Expr').name);
  }

  constructor(readonly form: Value) {
    super();
  }
}

provide('Compiler$ObjExpr', () => ({
  constructors: { '(Object)': () => new Expression(null) },
  methods: { 'eval()': ({ form }: Expression) => evaluate(form) },
}));

class CompiledMethod extends JavaObject {
  static {
    implement(this, 'clojure.lang.Compiler$ObjMethod');
  }
}

provideToSubclasses('Compiler$ObjMethod', {
  constructors: { '(Compiler$ObjExpr?, Compiler$ObjMethod?)': () => new CompiledMethod() },
});

/** Tools bind such vars for the JVM's compiler. Ours neither reads nor sets them, so these have no value of their own. */
const UNREAD_VARS = 'LINE COLUMN LINE_BEFORE COLUMN_BEFORE LINE_AFTER COLUMN_AFTER NEXT_LOCAL_NUM'.split(' ');

provide('clojure.lang.Compiler', () => ({
  staticFields: {
    LOCAL_ENV,
    ...Object.fromEntries(UNREAD_VARS.map((name) => [name, new Var(null, name).setDynamic()])),
    CLEAR_SITES: new Var(null, 'clear-sites').bindRoot(null).setDynamic(),
    METHOD: new Var(null, 'method').bindRoot(null).setDynamic(),
  },
  staticMethods: { 'analyze(Compiler$C, Object)': (_: Value, form: Value) => new Expression(form) },
}));

const hintOf = ({ sym }: Local): Value => get(sym.meta(), keyword('tag'));

function classOfLocal(local: Local): JavaClass | null {
  const hint = hintOf(local);
  if (hint !== null) return findPrimitiveClass(textOf(hint)) ?? classCalled(textOf(hint).replace(/^class /, ''));
  const inferred = staticTypeOf(readOf(local));
  return inferred instanceof JavaClass ? inferred : null;
}

provide('Compiler$LocalBinding', () => ({
  constructors: {
    '(int, Symbol, Symbol?, Compiler$Expr?, boolean, Object)': (_: number, name: Sym) => new Local(name, 'value'),
  },
  fields: { sym: (local: Local) => local.sym, name: (local: Local) => munge(local.sym.name), tag: hintOf },
  methods: { 'hasJavaClass()': (local: Local) => classOfLocal(local) !== null, 'getJavaClass()': classOfLocal },
}));

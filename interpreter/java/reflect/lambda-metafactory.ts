/** `LambdaMetafactory`, for libraries that call it themselves. The lambdas in bytecode are linked without it. */
import { declareClass, implement, JavaObject, overloaded, provide, type Value } from '../../values';
import { invokeHandle, MethodHandle, MethodType } from './method-handles';
import { adapterOf } from './proxy';

class CallSite extends JavaObject {
  static {
    declareClass('java.lang.invoke.CallSite');
    implement(this, 'java.lang.invoke.ConstantCallSite', 'CallSite');
  }

  constructor(readonly target: MethodHandle) {
    super();
  }
}

provide('CallSite', () => ({
  methods: overloaded(['getTarget()', 'dynamicInvoker()'], ({ target }: CallSite) => target),
}));

/** The target takes the values that the lambda captures, and gives an instance of the interface. */
function metafactory(_caller: Value, _name: string, factory: MethodType, _erased: Value, body: MethodHandle): CallSite {
  const adapt = adapterOf(factory.result);
  return new CallSite(
    new MethodHandle(factory, (...captured) => adapt((...args) => invokeHandle(body, ...captured, ...args))),
  );
}

provide(declareClass('java.lang.invoke.LambdaMetafactory'), () => ({
  staticMethods: { 'metafactory(Object, String, MethodType, MethodType, MethodHandle, MethodType)': metafactory },
}));

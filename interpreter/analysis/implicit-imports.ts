/** The classes that JVM Clojure imports into every namespace. Code may name them whether or not Lambent has them. */

const JAVA_LANG = `
  AbstractMethodError Appendable ArithmeticException ArrayIndexOutOfBoundsException ArrayStoreException
  AssertionError Boolean Byte CharSequence Character Class ClassCastException ClassCircularityError ClassFormatError
  ClassLoader ClassNotFoundException CloneNotSupportedException Cloneable Comparable Deprecated Double Enum
  EnumConstantNotPresentException Error Exception ExceptionInInitializerError Float IllegalAccessError
  IllegalAccessException IllegalArgumentException IllegalMonitorStateException IllegalStateException
  IllegalThreadStateException IncompatibleClassChangeError IndexOutOfBoundsException InheritableThreadLocal
  InstantiationError InstantiationException Integer InternalError InterruptedException Iterable LinkageError Long
  Math NegativeArraySizeException NoClassDefFoundError NoSuchFieldError NoSuchFieldException NoSuchMethodError
  NoSuchMethodException NullPointerException Number NumberFormatException Object OutOfMemoryError Override Package
  Process ProcessBuilder Readable Runnable Runtime RuntimeException RuntimePermission SecurityException
  SecurityManager Short StackOverflowError StackTraceElement StrictMath String StringBuffer StringBuilder
  StringIndexOutOfBoundsException SuppressWarnings System Thread Thread$State Thread$UncaughtExceptionHandler
  ThreadDeath ThreadGroup ThreadLocal Throwable TypeNotPresentException UnknownError UnsatisfiedLinkError
  UnsupportedClassVersionError UnsupportedOperationException VerifyError VirtualMachineError Void`;

export const IMPLICIT_IMPORTS: ReadonlyMap<string, string> = new Map([
  ...JAVA_LANG.trim()
    .split(/\s+/)
    .map((name): [string, string] => [name, `java.lang.${name}`]),
  ['BigDecimal', 'java.math.BigDecimal'],
  ['BigInteger', 'java.math.BigInteger'],
  ['Callable', 'java.util.concurrent.Callable'],
  ['Compiler', 'clojure.lang.Compiler'],
]);

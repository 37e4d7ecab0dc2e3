/** Seeded random Java methods, which mix every primitive type, operator and kind of statement. */

const TYPES = ['int', 'long', 'float', 'double', 'byte', 'short', 'char'];
const WHOLE = ['int', 'long', 'byte', 'short', 'char'];
const LITERALS: Record<string, string[]> = {
  int: ['0', '1', '(-1)', '7', '31', '33', '64', '(-129)', '70000', 'Integer.MAX_VALUE', 'Integer.MIN_VALUE'],
  long: ['0L', '1L', '(-3L)', '(1L << 31)', '(1L << 53)', '(1 - (1L << 53))', '0x123456789abcdefL', 'Long.MIN_VALUE'],
  float: ['0f', '(-0f)', '1f', '0.1f', '(-2.5f)', '16777217f', '3e38f', 'Float.NaN'],
  double: ['0.0', '(-0.0)', '1.0', '0.1', '(-7.9)', '3e9', '1e19', '(1 / 0.0)', 'Double.NaN'],
};

/** Numbers from 0 up to a bound, by Mulberry32. */
export function seededRandom(seed: number) {
  return (bound: number) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

/** A class whose `run` prints a line for each of its methods. */
export function randomProgram(name: string, seed: number, methodCount: number) {
  const below = seededRandom(seed);
  const pick = <Item>(items: Item[]) => items[below(items.length)];
  const oneOf = (...makers: (() => string)[]) => pick(makers)();
  let loops = 0;

  const place = (type: string, depth: number): string =>
    oneOf(
      () => `${type}Local`,
      () => `${type}Local`,
      () => `${type}Static`,
      () => `${pick(['self', 'self', 'self()'])}.${type}Field`,
      () => `${type}Array[${expression('int', depth - 1)} & ${pick([3, 3, 3, 7])}]`,
    );

  const condition = (depth: number): string =>
    depth > 1 && below(3) === 0
      ? `${pick(['', '!'])}(${condition(depth - 1)} ${pick(['&&', '||', '^', '&'])} ${condition(depth - 1)})`
      : `(${any(depth - 1)} ${pick(['<', '<=', '>', '>=', '==', '!='])} ${any(depth - 1)})`;

  const any = (depth: number, among = TYPES) => expression(pick(among), depth);

  function expression(type: string, depth: number): string {
    if (depth <= 0) return below(3) > 0 ? `${type}Local` : `((${type}) ${pick(LITERALS[type] ?? LITERALS.int)})`;
    const made = oneOf(
      () => `${expression(type, depth - 1)} ${pick(['+', '-', '*', '*', '/', '%'])} ${expression(type, depth - 1)}`,
      () => `${any(depth - 1)} ${pick(['+', '-', '*'])} ${any(depth - 1)}`,
      () => `${any(depth - 1, WHOLE)} ${pick(['<<', '>>', '>>>', '&', '|', '^'])} ${any(depth - 1, WHOLE)}`,
      () =>
        oneOf(
          () => `-${any(depth - 1)}`,
          () => `~${any(depth - 1, WHOLE)}`,
        ),
      () => `${condition(depth)} ? ${expression(type, depth - 1)} : ${expression(type, depth - 1)}`,
      () => place(type, depth),
      () => assignment(type, depth),
      () => `note(${expression('long', depth - 1)}, ${expression('double', depth - 1)})`,
      () => `new ${name}(${expression('int', depth - 1)}).intField`,
    );
    return `((${type}) (${made}))`;
  }

  const assignment = (type: string, depth: number): string =>
    oneOf(
      () => `${place(type, depth)} ${pick(['=', '+=', '-=', '*='])} ${expression(type, depth - 1)}`,
      () => `${place(type, depth)} = ${expression(type, depth - 1)}`,
      () => pick([`${place(type, depth)}++`, `--${place(type, depth)}`]),
    );

  const block = (depth: number, labels: string[]): string =>
    `{ ${Array.from({ length: 1 + below(3) }, () => statement(depth - 1, labels)).join('\n')} }`;

  function loop(depth: number, labels: string[]): string {
    const counter = `n${loops++}`;
    const body = block(depth, [...labels, `${counter}Loop`]);
    return below(2) === 0
      ? `${counter}Loop: for (int ${counter} = 0; ${counter} < 3; ${counter}++) ${body}`
      : `{ int ${counter} = 0; ${counter}Loop: do ${body} while (++${counter} < 3 && ${condition(1)}); }`;
  }

  function statement(depth: number, labels: string[]): string {
    const simple = () => `${assignment(pick(TYPES), 3)};`;
    const leave = () =>
      pick([
        'return intLocal;',
        'throw new IllegalStateException();',
        ...labels.flatMap((label) => [`break ${label};`, `continue ${label};`]),
      ]);
    if (depth <= 0) return below(6) > 0 ? simple() : `if (${condition(1)} && ${condition(1)}) ${leave()}`;
    const inner = () => block(depth, labels);
    const cases = () => [0, pick([1, 500]), 2].map((key) => `case ${key}: ${inner()} ${pick(['break;', ''])}`);
    return oneOf(
      simple,
      () => `if (${condition(2)}) ${inner()} else ${inner()}`,
      () => loop(depth, labels),
      () => `switch (${expression('int', 1)} & 3) { ${cases().join(' ')} default: ${simple()} }`,
      () => `try ${inner()} catch (${pick(['ArithmeticException', 'RuntimeException'])} e${loops++}) ${inner()}`,
      () => `try ${inner()} finally { ${statement(0, labels)} }`,
      () => `synchronized (self) ${inner()}`,
    );
  }

  const each = (write: (type: string) => string) => TYPES.map(write).join(' ');
  const methods = Array.from(
    { length: methodCount },
    (_, at) => `static int method${at}(${TYPES.map((type) => `${type} ${type}Local`).join(', ')}) {
      try ${block(4, [])} finally { ${each((type) => `note((long) ${type}Local, ${type}Local);`)} }
      return 0;
    }`,
  );
  const calls = methods.map((_, at) => {
    const args = TYPES.map((type) => `(${type}) ${pick(LITERALS[type] ?? LITERALS.int)}`).join(', ');
    return `Report.attempt(() -> method${at}(${args})); state(${at});`;
  });
  return `package programs;
    public class ${name} {
      ${each((type) => `static ${type} ${type}Static = 3; ${type} ${type}Field = 5; static ${type}[] ${type}Array = {1, 2, 3, 4, 5, 6, 7};`)}
      static ${name} self = new ${name}(1);
      static long trace;
      ${name}(int start) { intField = start ^ note(start, 0); }
      static ${name} self() { trace++; return self; }
      static int note(long whole, double fraction) {
        intStatic++;
        trace = trace * 31 + whole ^ Double.doubleToLongBits(fraction);
        return (int) trace;
      }
      static void state(int method) {
        ${each((type) => `note((long) ${type}Static, self.${type}Field); for (${type} item : ${type}Array) note((long) item, item);`)}
        Report.show(method, trace, Thread.holdsLock(self));
        ${['float', 'double'].map((type) => `${type}Static = self.${type}Field = 1.5f; java.util.Arrays.fill(${type}Array, 0.3f);`).join(' ')}
      }
      ${methods.join('\n')}
      public static void run() { ${calls.join('\n')} }
    }`;
}

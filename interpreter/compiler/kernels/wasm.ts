/** The little of WebAssembly's binary format that a kernel needs: one function, with one memory. */

export const enum Register {
  I32 = 0x7f,
  I64 = 0x7e,
  F64 = 0x7c,
  /** This is the type of a block that gives nothing. */
  None = 0x40,
}

// prettier-ignore
export const enum Op {
  Unreachable = 0x00, Block = 0x02, Loop, If, Else, End = 0x0b, Branch, BranchIf, Return = 0x0f, Drop = 0x1a, Select,
  LocalGet = 0x20, LocalSet, LocalTee,
  I32Load = 0x28, I64Load, F64Load = 0x2b, I32Load8U = 0x2d, I64Load8S = 0x30, I64Load16S = 0x32, I64Load16U, I64Load32S,
  I32Store = 0x36, I64Store, F64Store = 0x39, I32Store8, I64Store8 = 0x3c, I64Store16, I64Store32,
  I32Const = 0x41, I64Const, F64Const = 0x44,
  I32Eqz, I32Eq, I32LtS = 0x48,
  I64Eqz = 0x50, I64Eq, I64Ne, I64LtS, I64GtS = 0x55, I64GtU, I64LeS, I64GeU = 0x5a,
  F64Eq = 0x61, F64Ne, F64Lt, F64Gt, F64Le,
  I32Add = 0x6a, I32Sub, I32And = 0x71, I32Or, I32Shl = 0x74,
  I64Clz = 0x79, I64Ctz, I64Popcnt, I64Add, I64Sub, I64Mul, I64DivS, I64DivU, I64RemS, I64RemU,
  I64And, I64Or, I64Xor, I64Shl, I64ShrS, I64ShrU, I64Rotl, I64Rotr,
  F64Abs = 0x99, F64Neg, F64Ceil, F64Floor, F64Sqrt = 0x9f, F64Add, F64Sub, F64Mul, F64Div, F64Min, F64Max,
  I32WrapI64 = 0xa7, I64TruncF64S = 0xb0, F64ConvertI64S = 0xb9, I64Extend8S = 0xc2, I64Extend32S = 0xc4,
}

/** Code is bytes in arrays of any nesting. A branch names its block by a label, from which its depth is worked out. */
export type Code =
  number | readonly Code[] | { readonly block: Code; readonly label?: object } | { readonly to: object };

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

function signed(value: bigint): number[] {
  const low = Number(value & 0x7fn);
  return value >= -64n && value < 64n ? [low] : [low | 0x80, ...signed(value >> 7n)];
}

export const i32 = (value: number): Code => [Op.I32Const, signed(BigInt(value))];
export const i64 = (value: bigint): Code => [Op.I64Const, signed(value)];
export const f64 = (value: number): Code => [Op.F64Const, ...new Uint8Array(Float64Array.of(value).buffer)];

export const get = (variable: number): Code => [Op.LocalGet, unsigned(variable)];
export const set = (variable: number): Code => [Op.LocalSet, unsigned(variable)];
export const tee = (variable: number): Code => [Op.LocalTee, unsigned(variable)];

/** Encodes a load or a store. The first zero is a hint of alignment, which V8 has no use for. */
export const access = (instruction: Op): Code => [instruction, 0, 0];

export function choice(result: Register, test: Code, yes: Code, no: Code = []): Code {
  return [test, { block: [Op.If, result, yes, Op.Else, no, Op.End] }];
}

export const loop = (result: Register, label: object, body: Code): Code => ({
  label,
  block: [Op.Loop, result, body, Op.End],
});

const FAILURE = {};

/** Runs `handler` if the body fails. Unlike a trap, this lets V8 unroll the loops inside. */
export const onFailure = (body: Code, handler: Code): Code => [
  { label: FAILURE, block: [Op.Block, Register.None, body, Op.End] },
  handler,
];

export const FAIL: Code = [Op.Branch, { to: FAILURE }];

export const failIf = (test: Code): Code => [test, Op.BranchIf, { to: FAILURE }];

function bytesOf(whole: Code): number[] {
  const bytes: number[] = [];
  const labels: (object | undefined)[] = [];
  const write = (code: Code): void => {
    if (typeof code === 'number') bytes.push(code);
    else if ('to' in code) bytes.push(...unsigned(labels.length - 1 - labels.indexOf(code.to)));
    else if ('block' in code) {
      labels.push(code.label);
      write(code.block);
      labels.pop();
    } else for (const part of code) write(part);
  };
  write(whole);
  return bytes;
}

const counted = (items: readonly Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => counted(bytesOf(code));
const name = (text: string): Code => counted([...Buffer.from(text)]);
const section = (id: number, ...entries: Code[]): Code => [id, sized(counted(entries))];

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export const PAGE_BYTES = 2 ** 16;

/** TypeScript declares `WebAssembly` only for the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { run: () => number } };
  Memory: new (limits: { initial: number }) => Memory;
  RuntimeError: ErrorConstructor;
};

/** Node has no WebAssembly under `--jitless`. */
export const hasWebAssembly = typeof WebAssembly === 'object';

/** Assembles a module whose one function takes nothing, has these variables, and returns an `i32`. */
export function assemble(variables: readonly Register[], body: Code): object {
  const [FUNCTION_TYPE, FUNCTION, MEMORY] = [0x60, 0, 2];
  const header = [0, ...Buffer.from('asm'), 1, 0, 0, 0];
  const types = section(1, [FUNCTION_TYPE, 0, 1, Register.I32]);
  const imports = section(2, [name('host'), name('memory'), MEMORY, 0, 1]);
  const functions = section(3, 0);
  const exported = section(7, [name('run'), FUNCTION, 0]);
  const code = section(10, sized([counted(variables.map((register) => [1, register])), body, Op.End]));
  return new WebAssembly.Module(Uint8Array.from(bytesOf([header, types, imports, functions, exported, code])));
}

export const newMemory = (): Memory => new WebAssembly.Memory({ initial: 1 });

export function instantiate(module: object, memory: Memory): () => number {
  return new WebAssembly.Instance(module, { host: { memory } }).exports.run;
}

export const isTrap = (caught: unknown): boolean => caught instanceof WebAssembly.RuntimeError;

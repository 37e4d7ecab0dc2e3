/** The basic blocks of a method, in reverse postorder, with their dominators. */
import { type Code, type Handler, type Instruction, isWithin, Op } from '../format/code';

export class Block {
  readonly instructions: Instruction[] = [];
  /** The block that follows it in the bytecode, if its last instruction may go on. */
  next: Block | null = null;
  /** Where its last instruction may jump, in the order of the instruction's targets. */
  targets: Block[] = [];
  /** The handlers that cover it, in the order in which they are tried. */
  handlers: { readonly caught: number; readonly block: Block }[] = [];
  /** Its place in reverse postorder. */
  rank = -1;
  readonly predecessors: Block[] = [];
  dominator: Block = this;
  isLoopHeader = false;
  /** Whether it heads a loop that has no inner loop, no handler and nothing slow in it. */
  isTightLoop = false;

  constructor(
    readonly offset: number,
    /** The source line at its start, or -1. */
    readonly line: number,
  ) {}

  /** Each is listed once. */
  get successors(): Block[] {
    const all = [...this.handlers.map(({ block }) => block), ...this.targets, ...(this.next ? [this.next] : [])];
    return all.length > 1 ? [...new Set(all)] : all;
  }
}

export interface FlowGraph {
  /** Those that can be reached, in reverse postorder. */
  readonly blocks: readonly Block[];
  /** Whether every loop has one entry, so that JavaScript's loops can express it. */
  readonly isReducible: boolean;
}

const neverGoesOn = (op: Op): boolean => isWithin(op, Op.Goto, Op.Return) || op === Op.Athrow;

function splitIntoBlocks({ instructions, handlers, lines }: Code): Map<number, Block> {
  const starts = new Set([0]);
  for (const { start, end, target } of handlers) starts.add(start).add(end).add(target);
  for (const { targets } of instructions) for (const target of targets) starts.add(target);
  const blocks = new Map<number, Block>();
  let block: Block | null = null;
  let line = -1;
  for (const instruction of instructions) {
    const { offset, op, targets } = instruction;
    line = lines.get(offset) ?? line;
    if (!block || starts.has(offset)) blocks.set(offset, (block = new Block(offset, line)));
    block.instructions.push(instruction);
    if (targets.length > 0 || neverGoesOn(op)) block = null;
  }
  return blocks;
}

/** `javac` lets the handler that releases a monitor cover itself, which would spin for ever on a full stack. */
const covers = ({ start, end, target }: Handler, { offset }: Block): boolean =>
  offset >= start && offset < end && offset !== target;

/** Any block may lead to every handler. Real methods stay far below this, and it bounds the work for a damaged one. */
const MAX_EDGES = 2_000_000;

function connect(byOffset: Map<number, Block>, code: Code, invalid: (problem: string) => unknown): void {
  const blocks = [...byOffset.values()];
  const lastOf = ({ instructions }: Block): Instruction => instructions[instructions.length - 1];
  const existing = (block: Block | undefined): Block => {
    if (!block) throw invalid('control goes where there is no instruction');
    return block;
  };
  if (blocks.length * (code.handlers.length + blocks.filter((block) => lastOf(block).op === Op.Ret).length) > MAX_EDGES)
    throw invalid('there are too many exception handlers and subroutines');
  const afterSubroutines = blocks.filter((_, at) => at > 0 && lastOf(blocks[at - 1]).op === Op.Jsr);
  blocks.forEach((block, at) => {
    const { op, targets } = lastOf(block);
    if (!neverGoesOn(op)) block.next = existing(blocks[at + 1]);
    // A subroutine is taken to return to the place after any `jsr`, and chooses among them when it runs.
    block.targets = op === Op.Ret ? afterSubroutines : targets.map((target) => existing(byOffset.get(target)));
    block.handlers = code.handlers
      .filter((handler) => covers(handler, block))
      .map(({ caught, target }) => ({ caught, block: existing(byOffset.get(target)) }));
  });
}

function reversePostorder(entry: Block): Block[] {
  const order: Block[] = [];
  const seen = new Set([entry]);
  const path = [{ block: entry, left: entry.successors }];
  while (path.length > 0) {
    const { block, left } = path[path.length - 1];
    const successor = left.shift();
    if (!successor) {
      order.push(block);
      path.pop();
      continue;
    }
    successor.predecessors.push(block);
    if (!seen.has(successor)) path.push({ block: successor, left: successor.successors });
    seen.add(successor);
  }
  return order.reverse();
}

function commonDominator(first: Block, second: Block): Block {
  let [a, b] = [first, second];
  while (a !== b) {
    if (a.rank > b.rank) a = a.dominator;
    else b = b.dominator;
  }
  return a;
}

/** `invalid` makes the error for bytecode that the JVM's verifier would refuse. */
export function flowGraphOf(code: Code, invalid: (problem: string) => unknown): FlowGraph {
  const byOffset = splitIntoBlocks(code);
  connect(byOffset, code, invalid);
  const [entry] = byOffset.values();
  const blocks = reversePostorder(entry);
  blocks.forEach((block, rank) => (block.rank = rank));
  // In a reducible graph the forward edges alone decide the dominators, so one pass finds them.
  for (const block of blocks.slice(1))
    block.dominator = block.predecessors.filter(({ rank }) => rank < block.rank).reduce(commonDominator);
  let isReducible = true;
  for (const block of blocks) {
    for (const source of block.predecessors) {
      if (source.rank < block.rank) continue;
      block.isLoopHeader = true;
      isReducible &&= commonDominator(block, source) === block;
    }
  }
  return { blocks, isReducible };
}

/** A walk ends at the first inner loop that it meets, so that few blocks are seen twice. */
export function markTightLoops({ blocks, isReducible }: FlowGraph, mayTakeLong: (one: Instruction) => boolean): void {
  const isQuick = ({ handlers, instructions }: Block): boolean =>
    handlers.length === 0 && !instructions.some(mayTakeLong);
  for (const header of isReducible ? blocks.filter(({ isLoopHeader }) => isLoopHeader) : []) {
    const body = new Set([header, ...header.predecessors.filter(({ rank }) => rank > header.rank)]);
    header.isTightLoop = true;
    for (const block of body) {
      header.isTightLoop = isQuick(block) && (block === header || !block.isLoopHeader);
      if (!header.isTightLoop) break;
      if (block !== header) for (const source of block.predecessors) body.add(source);
    }
  }
}

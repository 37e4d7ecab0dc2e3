/**
 * Joins the code of basic blocks with JavaScript's labelled blocks and loops, by a walk of the dominator tree
 * (Norman Ramsey's method). V8 optimises such code as it does code that people write.
 */
import type { Block, FlowGraph } from './flow-graph';
import { safepointCode } from './holes';

/** Gives the statements that go on to a block. They never complete normally. */
export type Jump = (target: Block) => string;

/** The statements of one block. Every path through them ends in a jump, a `return` or a `throw`. */
export type BlockWriter = (block: Block, jump: Jump) => string;

/** V8's parser recurses on nested statements, so code that would nest deeper is written as one flat `switch`. */
const MAX_NESTING = 400;

/** A block with one way in is written at that place, unless that is a `catch`. Others follow a labelled block. */
function needsLabel(block: Block): boolean {
  const sources = block.predecessors.filter(({ rank }) => rank < block.rank);
  return sources.length > 1 || sources[0].handlers.some((handler) => handler.block === block);
}

/** A tight loop polls after so many iterations. With no call between them, V8 can check each object only once. */
const ITERATIONS_PER_POLL = 64;

function loopCode({ rank, isTightLoop }: Block, body: string): string {
  if (!isTightLoop) return `loop${rank}:for(;;){${body}}`;
  const counted = `loop${rank}:for(var left=${ITERATIONS_PER_POLL};left>0;left--){${body}}`;
  return `for(;;){${counted}${safepointCode(ITERATIONS_PER_POLL)}}`;
}

function structured({ blocks }: FlowGraph, write: BlockWriter): string | null {
  const labelledChildren = blocks.map((): Block[] => []);
  const isLabelled = blocks.map((block) => block.rank > 0 && needsLabel(block));
  for (const block of blocks) if (isLabelled[block.rank]) labelledChildren[block.dominator.rank].push(block);
  let isTooDeep = false;
  const subtree = (block: Block, depth: number): string => {
    const children = labelledChildren[block.rank];
    if ((isTooDeep ||= depth + children.length > MAX_NESTING)) return '';
    let code = write(block, (target) => {
      if (target.rank <= block.rank) return `continue loop${target.rank};`;
      return isLabelled[target.rank] ? `break to${target.rank};` : subtree(target, depth + children.length + 1);
    });
    for (const child of children) code = `to${child.rank}:{${code}}${subtree(child, depth + children.length)}`;
    return block.isLoopHeader ? loopCode(block, code) : code;
  };
  const code = subtree(blocks[0], 0);
  return isTooDeep ? null : code;
}

function dispatchLoop({ blocks }: FlowGraph, write: BlockWriter): string {
  const jump: Jump = ({ rank }) => `block=${rank};continue;`;
  const cases = blocks.map(
    (block) => `case ${block.rank}:${block.isTightLoop ? safepointCode() : ''}${write(block, jump)}`,
  );
  return `for(var block=0;;)switch(block){${cases.join('')}}`;
}

export function joinBlocks(graph: FlowGraph, write: BlockWriter): string {
  return (graph.isReducible && structured(graph, write)) || dispatchLoop(graph, write);
}

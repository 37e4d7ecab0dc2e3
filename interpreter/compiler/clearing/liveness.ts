/** Finds which locals of one function are still needed at each point where a seq may be walked. */
import { contentsOf, freeLocals } from '../node-contents';
import { Local, type Node } from '../nodes';

export function isClearingPoint(node: Node): boolean {
  if (node.kind === 'loop') return node.bindings.some(({ local }) => local.isWalked);
  if (node.kind === 'fn') return node.moved?.some(({ local }) => local.isWalked) ?? false;
  return node.kind === 'invoke' && node.walked !== undefined;
}

/** The tree is visited backwards, so `live` always holds the locals that later code reads. */
export class Liveness {
  /** An entry is for the moment when a call or closure has its operands, or when a loop or `try` starts. */
  readonly liveAt = new Map<Node, ReadonlySet<Local>>();
  /** An ordinary closure shares these locals with the function, so they must keep their values. */
  readonly closedOver = new Set<Local>();
  /** One node may stand in several places, so it counts as a last read only if it is one in all of them. */
  readonly earlierReads = new Set<Node>();
  /** The next iteration of the innermost loop reads these locals from around the loop. */
  private repeated: readonly Local[] = [];

  /** `rebound` has the parameters, if `recur` comes back to them. */
  constructor(body: Node, rebound: readonly Local[] | null) {
    if (rebound) this.visitLoop(rebound, body, new Set());
    else this.visit(body, new Set());
  }

  private visit(node: Node, live: Set<Local>): void {
    switch (node.kind) {
      case 'local':
        if (live.has(node.local)) this.earlierReads.add(node);
        live.add(node.local);
        return;
      case 'fn': {
        const moved = node.moved ?? [];
        for (const local of freeLocals(node).filter((free) => !moved.some((read) => read.local === free))) {
          this.closedOver.add(local);
          live.add(local);
        }
        if (isClearingPoint(node)) this.liveAt.set(node, new Set(live));
        return this.visitInTurn(moved, live);
      }
      case 'if':
        this.visitBranches([node.yes, node.no], live);
        return this.visit(node.test, live);
      case 'case':
        this.visitBranches([...node.branches, node.otherwise], live);
        return this.visit(node.subject, live);
      case 'let':
        this.visitInTurn(contentsOf(node), live);
        // The sets are copied at each branch, so in a long body they must not keep the locals of every form.
        for (const { local } of node.bindings) live.delete(local);
        return;
      case 'loop':
        this.visitLoop(
          node.bindings.map(({ local }) => local),
          node.body,
          live,
        );
        if (isClearingPoint(node)) this.liveAt.set(node, new Set(live));
        return this.visitInTurn(
          node.bindings.map(({ init }) => init),
          live,
        );
      case 'recur':
        for (const local of this.repeated) live.add(local);
        return this.visitInTurn(node.args, live);
      case 'try': {
        const { size } = this.liveAt;
        if (node.cleanup) this.visit(node.cleanup, live);
        this.visitBranches(
          node.catches.map(({ body }) => body),
          live,
        );
        this.visit(node.body, live);
        // V8 reserves registers for a `try`, and nothing inside it can overwrite what they held before.
        if (this.liveAt.size > size) this.liveAt.set(node, new Set(live));
        return;
      }
      default:
        if (isClearingPoint(node)) this.liveAt.set(node, new Set(live));
        return this.visitInTurn(contentsOf(node), live);
    }
  }

  private visitInTurn(parts: readonly (Node | Local | null)[], live: Set<Local>): void {
    for (const part of parts.toReversed()) if (part && !(part instanceof Local)) this.visit(part, live);
  }

  private visitBranches(branches: readonly Node[], live: Set<Local>): void {
    const after = [...live];
    for (const branch of branches) {
      const before = new Set(after);
      this.visit(branch, before);
      for (const local of before) live.add(local);
    }
  }

  private visitLoop(locals: readonly Local[], body: Node, live: Set<Local>): void {
    const outer = this.repeated;
    this.repeated = freeLocals(body).filter((local) => !locals.includes(local));
    this.visit(body, live);
    this.repeated = outer;
  }
}

/** Finds where in the source each node of a tree was written. */
import type { Local, Method, Node, NodeOf } from '../../compiler/nodes';
import { spanOf } from '../../reader/spans';
import { isSeq, Keyword, preview, Sym, type Value } from '../../values';
import type { Point, Variable } from './observer';
import { type Extent, nextPlaceId, type SourceForm } from './source-form';

/** A form such as `(do x)` has no node of its own, and leaves `x` its place. */
export function noteOrigin(node: Node, form: Value): Node {
  if (typeof form === 'object' && !spanOf(node.written ?? null)) node.written = form;
  return node;
}

/** Longer constants are not looked for. */
const MAX_LITERAL_LENGTH = 200;

/** Gives the name of a local as the user knows it. The locals that macros make have none. */
function shownName({ sym: { name } }: Local): string | undefined {
  const shorthand = /^(?:p(\d+)|rest)__\d+#$/.exec(name);
  if (shorthand) return shorthand[1] === '1' ? '%' : `%${shorthand[1] ?? '&'}`;
  return /__\d+|^_$|^&/.test(name) ? undefined : name;
}

/** `point` is an expression, and `list` is all that was written for it. They differ for the last step of a `->`. */
export interface Located {
  readonly point: Point;
  readonly list: Extent;
}

/** Serves one function's body, whose nodes must be asked about in the order of evaluation. */
export class PointFinder {
  /** These are the points that it has given. The start of the function comes first. */
  readonly found: Point[] = [];
  /** The search has come this far into the text. */
  private cursor = 0;
  /** A top-level macro is expanded before the analysis, so no node knows that it was written there. */
  private root: Node | undefined;
  private readonly names = new Set<number>();

  /**
   * Code that was never text, such as a form built for `eval`, is sourceless. All of its expressions share one place.
   */
  constructor(
    private readonly form: SourceForm,
    private readonly isSourceless: boolean,
  ) {}

  topLevel(root: Node): Located {
    this.root = root;
    return { point: this.pointAt(this.form.whole), list: this.form.whole };
  }

  /** A function starts at its parameters, where they can be found. */
  entryOf({ site }: NodeOf<'fn'>, { self, parameters }: Method): Located {
    const head = this.form.extentOf(site.span) ?? this.form.whole;
    const signature =
      [self, ...parameters]
        .flatMap((local) => this.extentOf(local?.sym ?? null) ?? [])
        .map((parameter) => this.form.signatureAround(parameter))
        .find(Boolean) ?? this.form.signatureWith(parameters.length, head);
    this.form.points.push(head);
    const point = { ...this.pointAt(signature?.parameters ?? head), headLine: this.form.lineAt(head.start) };
    this.found.push(point);
    return { point, list: signature?.clause ?? head };
  }

  /**
   * The result is undefined for a node that is no step: one that a macro made, a function, or a constant that is not a
   * result.
   */
  find(node: Node, around: Located, isResult: boolean): Located | undefined {
    if (node.kind === 'fn' || (node.kind === 'var' && typeof node.target.root === 'function')) return undefined;
    if (node.kind === 'constant' && !isResult) return undefined;
    const written = node.written ?? null;
    const isWhole = node === this.root || (this.isSourceless && written !== null);
    const list = isWhole ? this.form.whole : this.extentOf(written);
    const extent = this.callOf(node, written, list, around) ?? list ?? this.literal(node, around.list);
    if (!extent) return undefined;
    // The reader makes one symbol of every `%` in a function, and it knows only where the first one stands.
    if (written instanceof Sym && !this.isSourceless && this.names.size === this.names.add(extent.start).size) {
      return undefined;
    }
    const point = this.pointAt(extent, around.point);
    this.found.push(point);
    if (point.end <= around.point.start) around.point.isThreaded = true;
    return { point, list: list ?? extent };
  }

  /** Moves the search past a point, once everything inside it has been asked about. */
  pass(point: Point): void {
    this.cursor = point.end;
  }

  variableOf(local: Local, isCaptured = false): Variable | undefined {
    const name = shownName(local);
    if (name === undefined) return undefined;
    const line = isCaptured ? undefined : this.form.lineAt(this.extentOf(local.sym)?.start ?? this.cursor);
    return { name, form: this.form, line };
  }

  private extentOf(form: Value): Extent | undefined {
    return this.form.extentOf(spanOf(form));
  }

  /** `(-> x f)` makes a call that was never written, and `f` stands for it. */
  private callOf(node: Node, written: Value, list: Extent | undefined, around: Located): Extent | undefined {
    if (!isSeq(written) || !('site' in node) || !isSeq(node.site.form)) return undefined;
    const head = node.site.form.first();
    const own = this.extentOf(node.site.form) ?? this.extentOf(head);
    if (own || !(head instanceof Keyword)) return own;
    // A keyword has no position. It ends the `->`, or comes just before the step that takes its value, or comes next.
    const { form, cursor } = this;
    if (list) return form.itemBefore(list.end - 1, String(head));
    return form.itemBefore(around.point.start, String(head)) ?? form.findLiteral(String(head), around.list, cursor);
  }

  private literal(node: Node, list: Extent): Extent | undefined {
    if (node.kind !== 'constant') return undefined;
    return this.form.findLiteral(preview(node.value, MAX_LITERAL_LENGTH), list, this.cursor);
  }

  private pointAt({ start, end }: Extent, parent?: Point): Point {
    this.cursor = start;
    this.form.points.push({ start, end });
    const { form } = this;
    return { id: nextPlaceId(), form, start, end, line: form.lineAt(start), parent, isThreaded: false };
  }
}

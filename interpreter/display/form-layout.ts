/** Lays code out to a width, the way that people write it. The result keeps the tree, so each form can be clicked. */
import type { Form } from '../protocol/insight';
import { indentRuleOf } from '../syntax/indentation/indent-rules';
import { widthOf } from './text-width';

type Compound = Extract<Form, { items: Form[] }>;

export interface Laid {
  readonly form: Form;
  /** The white space before it. */
  readonly gap: string;
  /** An atom's text, or a compound's items. */
  readonly content: string | Laid[];
}

export interface LayoutOptions {
  readonly width: number;
  readonly hasFullNames: boolean;
}

/** A form with a body is broken when it is longer than this, even if it would fit. */
const SHORT_BODY = 32;

const BINDING_FORMS = /^(let|loop|letfn\*|binding|for|doseq|with-open|with-redefs|(if|when)-(let|some))\*?$/;

/** A list that starts with one of these is data. */
const LITERAL = /^([-+]?\d|["\\]|#[^']|(nil|true|false)$)/;

/** Where the lines of a broken form start: items from `from` on, in groups of `group`, at `column`. */
interface Plan {
  readonly from: number;
  readonly group: number;
  readonly column: number;
}

function nameOfHead({ open, items }: Compound): string | undefined {
  const head = items.at(0);
  const isCall = open === '(' && head && 'text' in head && !LITERAL.test(head.text);
  return isCall ? head.text.replace(/^.+\/(?=.)/, '') : undefined;
}

/** How many items stay on the first line of a form that has a body. */
function leadingOf(form: Compound): number | undefined {
  const name = nameOfHead(form)?.replace(/\*$/, '');
  if (name === undefined) return undefined;
  const rule = indentRuleOf(name);
  if (rule?.kind !== 'inner') return rule && rule.leading + 1;
  const parameters = form.items.slice(0, 3).findIndex((item) => 'open' in item && item.open === '[');
  return parameters > 0 && name !== 'def' ? parameters + 1 : form.items[1] && 'text' in form.items[1] ? 2 : 1;
}

export function layOut(top: Form, { width, hasFullNames }: LayoutOptions): Laid {
  const lengths = new Map<Form, number>();
  const textOf = (atom: Exclude<Form, Compound>): string => (hasFullNames ? (atom.qualified ?? atom.text) : atom.text);

  /** The form's length on one line, or infinity if it should be broken. */
  function lengthOf(form: Form): number {
    if ('text' in form) return widthOf(textOf(form));
    let length = lengths.get(form);
    if (length === undefined) {
      const brackets = form.open.length + form.close.length;
      length = form.items.reduce((sum, item, at) => sum + lengthOf(item) + Math.min(at, 1), brackets);
      if (length > SHORT_BODY && leadingOf(form) !== undefined) length = Infinity;
      lengths.set(form, length);
    }
    return length;
  }

  function planOf(form: Compound, start: number, isBindings: boolean): Plan {
    const name = nameOfHead(form);
    const leading = leadingOf(form);
    const inside = start + form.open.length;
    if (leading !== undefined)
      return { from: leading, group: /^(cond(->>?)?|case)$/.test(name ?? '') ? 2 : 1, column: start + 2 };
    const group = isBindings || /(?<!#)\{$/.test(form.open) ? 2 : 1;
    if (name === undefined) return { from: group, group, column: inside };
    const aligned = inside + lengthOf(form.items[0]) + 1;
    return aligned < width / 2 ? { from: 2, group, column: aligned } : { from: 1, group, column: inside };
  }

  /** Lays a form out, and gives the column at which it ends. `closers` is how many brackets follow it. */
  function place(form: Form, gap: string, start: number, closers: number, isBindings = false): [Laid, number] {
    if ('text' in form) return [{ form, gap, content: textOf(form) }, start + lengthOf(form)];
    const fits =
      start + lengthOf(form) + closers <= width &&
      !(isBindings && form.items.length > 2 && lengthOf(form) > SHORT_BODY);
    const plan = fits ? undefined : planOf(form, start, isBindings);
    const isFilled = plan?.group === 1 && leadingOf(form) === undefined && form.items.every((item) => 'text' in item);
    let column = start + form.open.length;
    const content = form.items.map((item, at) => {
      const after = at === form.items.length - 1 ? closers + form.close.length : 0;
      const overflows = column + 1 + Math.min(lengthOf(item), SHORT_BODY) + after > width;
      const startsGroup = plan !== undefined && at >= plan.from && (at - plan.from) % plan.group === 0;
      // The second of a pair goes under the first when that has left it no room.
      const fitsOnlyBelow =
        column + 1 + lengthOf(item) + after > width && (plan?.column ?? 0) + lengthOf(item) + after <= width;
      const isCrowdedOut =
        plan?.group === 2 && at > 0 && (fitsOnlyBelow || (overflows && column > plan.column + SHORT_BODY / 2));
      const breaks = plan && (isFilled ? startsGroup && overflows : startsGroup || isCrowdedOut);
      const before = breaks ? `\n${' '.repeat(plan.column)}` : at === 0 ? '' : ' ';
      const holdsBindings = at === 1 && BINDING_FORMS.test(nameOfHead(form) ?? '');
      const [laid, end] = place(item, before, breaks ? plan.column : column + before.length, after, holdsBindings);
      column = end;
      return laid;
    });
    return [{ form, gap, content }, column + form.close.length];
  }

  return place(top, '', 0, 0)[0];
}

export function textOfLaid({ form, gap, content }: Laid): string {
  const { open, close } = 'open' in form ? form : { open: '', close: '' };
  return gap + open + (typeof content === 'string' ? content : content.map(textOfLaid).join('')) + close;
}

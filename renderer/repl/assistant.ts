import { reindent } from '../../interpreter/syntax/editing/form-edits';
import { containerAt } from '../../interpreter/syntax/editing/form-selection';
import { headOf } from '../../interpreter/syntax/tree';
import type { RuntimeClient } from '../connection/runtime-client';
import { CompletionMenu, prefixAt } from './completion-menu';
import type { Draft } from './draft';
import { faint, type Styled } from './styles';

/** What shows under the code being typed: completions, a remark, or the arguments of the call at the cursor. */
export class Assistant {
  private menu: CompletionMenu | undefined;
  private remark: string | undefined;
  private signature: { readonly symbol: string; text?: string } | undefined;
  /** This grows with each key, so that a late answer to an earlier key can be dropped. */
  private turn = 0;

  constructor(
    private readonly runtime: RuntimeClient,
    private readonly onChange: () => void,
  ) {}

  dismiss(): void {
    this.turn++;
    this.menu = this.remark = undefined;
  }

  say(remark: string): void {
    this.remark = remark;
  }

  /** Completes the word at the cursor, or indents if there is none. */
  async complete(draft: Draft): Promise<void> {
    if (this.menu) return this.menu.next();
    const prefix = prefixAt(draft.tree, draft.cursor);
    if (prefix === '' || !this.runtime.can('completion')) return draft.run(reindent);
    const turn = ++this.turn;
    const found = await this.runtime.complete(this.runtime.status.peek().namespace, prefix);
    if (turn !== this.turn) return;
    const words = [...new Set(found.map(({ text }) => text))].sort();
    const menu = words.length > 0 ? new CompletionMenu(draft, prefix, words) : undefined;
    this.menu = words.length > 1 ? menu : undefined;
    if (!menu) this.say(`Nothing starts with ${prefix}.`);
    this.onChange();
  }

  rows(draft: Draft, columns: number): Styled[][] {
    const line = this.remark ?? this.signatureAt(draft);
    const cut = line && line.length > columns ? `${line.slice(0, columns - 1)}…` : line;
    return this.menu?.rows(columns) ?? (cut ? [[faint(cut)]] : []);
  }

  /** Gives the parameters of the call at the cursor. A new call starts a request, and has none until that is answered. */
  private signatureAt({ tree, cursor }: Draft): string | undefined {
    const head = headOf(containerAt(tree, cursor));
    const symbol = head && head.end < cursor && this.runtime.can('lookup') ? head.text : undefined;
    if (symbol !== this.signature?.symbol) {
      this.signature = symbol === undefined ? undefined : { symbol };
      if (this.signature) void this.lookUp(this.signature);
    }
    return this.signature?.text;
  }

  private async lookUp(signature: { readonly symbol: string; text?: string }): Promise<void> {
    // Nobody asked for the hint, so nobody is told when it cannot be had.
    const found = await this.runtime.lookup(this.runtime.status.peek().namespace, signature.symbol).catch(() => null);
    if (!found?.arglists.length) return;
    signature.text = `${signature.symbol} ${found.arglists.join(' ')}`;
    this.onChange();
  }
}

import { expect } from 'vitest';
import type { startEditing } from './driver';

type Workbench = Awaited<ReturnType<typeof startEditing>>;

export const firstSuggestion = ({ page }: Workbench) =>
  page.locator('.suggest-widget.visible .monaco-list-row').first();

/**
 * Types until the list opens by itself with this label first. Monaco drops an answer that comes after the next word has
 * begun, so on a busy machine the last letter may have to be typed again.
 */
export async function typeUntilOffered(ui: Workbench, typed: string, label: string) {
  let isAgain = false;
  await ui.page.keyboard.type(typed);
  const offered = async () => {
    if (isAgain) await ui.press('Escape', 'Backspace', typed.slice(-1));
    isAgain = true;
    await firstSuggestion(ui).getByText(label, { exact: true }).waitFor({ timeout: 3000 });
    return firstSuggestion(ui).locator('.label-name').textContent();
  };
  await expect.poll(offered).toBe(label);
}

const CONTROL_CHARACTERS: Partial<Record<string, string>> = { Enter: '\r', Backspace: '\x7f', Tab: '\t' };

/** Gives what was typed while a terminal was starting. It would otherwise go to a file, or to another shell. */
export async function typedDuring(opening: Promise<void>): Promise<string> {
  let typed = '';
  function take(event: KeyboardEvent): void {
    const text = event.key.length === 1 ? event.key : CONTROL_CHARACTERS[event.key];
    const isCommand = event.metaKey || (event.ctrlKey && !event.getModifierState('AltGraph'));
    if (text === undefined || isCommand) return;
    typed += text;
    event.preventDefault();
    event.stopPropagation();
  }
  addEventListener('keydown', take, { capture: true });
  await opening.finally(() => removeEventListener('keydown', take, { capture: true }));
  return typed;
}

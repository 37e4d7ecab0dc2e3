/** Reads and writes keys as Emacs spells them, such as `C-x C-s`. */

const MODIFIERS: Record<string, string> = { 'C-': 'Ctrl+', 's-': 'Cmd+', 'M-': 'Alt+', 'S-': 'Shift+' };
const NAMES: Record<string, string> = { RET: 'Enter', SPC: 'Space', TAB: 'Tab', DEL: 'Backspace', ESC: 'Escape' };

/** Gives the key in the window's own spelling. */
export function fromEmacs(key: string): string {
  return key.replace(/((?:[CsMS]-)*)(\S+)/g, (_, prefixes: string, name: string) => {
    const held = /^[A-Z]$/.test(name) ? `${prefixes}S-` : prefixes;
    const modifiers = Object.entries(MODIFIERS).flatMap(([prefix, word]) => (held.includes(prefix) ? word : []));
    const bracketed = /^<(.)(.+)>$/.exec(name);
    return (
      modifiers.join('') + (bracketed ? bracketed[1].toUpperCase() + bracketed[2] : (NAMES[name] ?? name.toUpperCase()))
    );
  });
}

export function toEmacs(key: string): string {
  return key.replace(/((?:\w+\+)*)(\S+)/g, (_, words: string, name: string) => {
    const isCapital = /^[A-Z]$/.test(name) && words.includes('Shift+') && !words.includes('Ctrl+');
    const held = isCapital ? words.replace('Shift+', '') : words;
    const prefixes = Object.entries(MODIFIERS).flatMap(([prefix, word]) => (held.includes(word) ? prefix : []));
    const special = Object.keys(NAMES).find((short) => NAMES[short] === name);
    const plain = name.length > 1 ? `<${name.toLowerCase()}>` : isCapital ? name : name.toLowerCase();
    return prefixes.join('') + (special ?? plain);
  });
}

/** The one schema of the settings. The file's template, its checks, and completion in the editor all derive from it. */
import * as v from 'valibot';

export const Settings = v.object({
  theme: v.optional(
    v.pipe(v.picklist(['system', 'dark', 'light']), v.description('The colours of the window')),
    'system',
  ),
  fontSize: v.optional(
    v.pipe(v.number(), v.minValue(6), v.maxValue(72), v.description('The size of code, in pixels')),
    14,
  ),
  editingMode: v.optional(
    v.pipe(v.picklist(['plain', 'strict', 'parinfer']), v.description('How typing treats brackets')),
    'plain',
  ),
  keymap: v.optional(v.pipe(v.picklist(['standard', 'vim', 'emacs']), v.description('Whose keys to use')), 'standard'),
  vimrc: v.optional(v.pipe(v.array(v.string()), v.description('Mappings and options for the Vim keymap')), []),
  formatOnSave: v.optional(v.pipe(v.boolean(), v.description('Whether saving formats a Lisp file')), false),
  keys: v.optional(
    v.pipe(v.record(v.string(), v.array(v.string())), v.description('Keys in place of a command’s own')),
    {},
  ),
});
export type Settings = v.InferOutput<typeof Settings>;
export type SettingName = keyof Settings;

/** The file as it is on disk. The text is empty while there is no file. */
export const SavedSettings = v.object({ path: v.string(), text: v.string() });
export type SavedSettings = v.InferOutput<typeof SavedSettings>;

export function isSettingName(name: unknown): name is SettingName {
  return typeof name === 'string' && Object.hasOwn(Settings.entries, name);
}

export const SETTING_NAMES = Object.keys(Settings.entries).filter(isSettingName);

/** Gives the values to offer: all of them if they can be listed, else the default. */
export function choicesOf(name: SettingName): readonly unknown[] {
  const { wrapped, default: usual } = Settings.entries[name];
  return wrapped.type === 'picklist' ? wrapped.options : wrapped.type === 'boolean' ? [true, false] : [usual];
}

/** Lists the values as the file spells them, such as `"a", "b" or "c"`. */
export function alternatives(values: readonly unknown[]): string {
  const quoted = values.map((value) => JSON.stringify(value));
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(quoted);
}

/** Says in words what the setting may be. */
export function expectationOf(name: SettingName): string {
  const { wrapped } = Settings.entries[name];
  switch (wrapped.type) {
    case 'picklist':
      return alternatives(wrapped.options);
    case 'boolean':
      return 'true or false';
    case 'number':
      return `a number from ${wrapped.pipe[1].requirement} to ${wrapped.pipe[2].requirement}`;
    case 'array':
      return 'like ["inoremap jk <Esc>"]';
    case 'record':
      return 'like { "COMMAND": ["Ctrl+Shift+K"] }';
  }
}

export function descriptionOf(name: SettingName): string {
  return `${v.getDescription(Settings.entries[name].wrapped)}: ${expectationOf(name)}`;
}

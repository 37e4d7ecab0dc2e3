import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import type { Settings } from '../../../main/protocol/services';
import { DARK, LIGHT, type Palette } from './palettes';

const CODE_TYPEFACE = "'JetBrains Mono Variable'";
const TEXT_TYPEFACE = "'Inter Variable'";
export const CODE_FONT = `${CODE_TYPEFACE}, Menlo, Consolas, 'DejaVu Sans Mono', monospace`;

export interface Theme {
  readonly isDark: ReadonlySignal<boolean>;
  readonly palette: ReadonlySignal<Palette>;
}

/** Monaco and xterm measure their font once, and a font that comes late has the whole window laid out again. */
export async function loadFonts(): Promise<void> {
  await Promise.allSettled([CODE_TYPEFACE, TEXT_TYPEFACE].map((typeface) => document.fonts.load(`1em ${typeface}`)));
}

/** Follows the system unless the settings name a theme, and keeps the page's CSS variables in step. */
export function applyTheme(settings: ReadonlySignal<Settings>): Theme {
  const query = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = signal(query.matches);
  query.addEventListener('change', () => (systemIsDark.value = query.matches));
  const isDark = computed(() => {
    const { theme } = settings.value;
    return theme === 'system' ? systemIsDark.value : theme === 'dark';
  });
  const palette = computed(() => (isDark.value ? DARK : LIGHT));

  const { style } = document.documentElement;
  style.setProperty('--code-font', CODE_FONT);
  effect(() => {
    style.colorScheme = isDark.value ? 'dark' : 'light';
    for (const [name, colour] of Object.entries(palette.value)) {
      style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour);
    }
  });
  return { isDark, palette };
}

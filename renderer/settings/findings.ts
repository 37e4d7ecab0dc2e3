import { readSettings, type SettingsProblem, type SettingsReading } from '../../main/protocol/settings-file';
import { keyConflicts, type Commands } from '../workbench/commands/commands';
import { keyLabel, normalizeKey } from '../workbench/commands/keys';

export interface Finding extends SettingsProblem {
  /** `info` is for what the user may well have meant. */
  readonly severity: 'error' | 'warning' | 'info';
}

/** This matches a key whose first stroke would type a character. */
const TYPING_KEY = /^(Shift\+)?(\S|Space)( |$)/;

function checkBindings({ values, bindings }: SettingsReading, commands: Commands): Finding[] {
  if (bindings.length === 0) return [];
  const conflicts = keyConflicts(commands.bindingsWith(values.keys ?? {}));
  return bindings.flatMap(({ id, keys }): Finding[] => {
    const command = commands.find(id.text);
    if (!command) return [{ ...id, severity: 'warning', message: `There is no command named “${id.text}”.` }];
    return keys.flatMap((written): Finding[] => {
      const key = normalizeKey(written.text, commands.host.platform);
      const say = (severity: Finding['severity'], message: string): Finding => ({ ...written, severity, message });
      if (!key)
        return [say('warning', `“${written.text}” is not a key. Keys are spelled like “Ctrl+Shift+K” or “F9 N”.`)];
      if (TYPING_KEY.test(key))
        return [say('warning', `“${written.text}” can no longer be typed where it runs ${command.title}.`)];
      return conflicts
        .filter(({ winner }) => winner.command === command && winner.key === key)
        .map(({ loser, isTotal }) => {
          const [lost, title] = [keyLabel(loser.key, commands.host.platform), loser.command.title];
          if (!isTotal)
            return say('info', `${lost} is also the key of ${title}. Where both work, ${command.title} has it.`);
          const severity = loser.isUsers ? 'warning' : 'info';
          return say(severity, `${lost} was the key of ${title}, and is now taken by ${command.title}.`);
        });
    });
  });
}

/** Gives the findings in the text of a settings file, from top to bottom. */
export function checkSettings(text: string, commands: Commands): Finding[] {
  const reading = readSettings(text);
  const { damage, problems } = reading;
  const findings: Finding[] = [
    ...problems.map((problem) => ({ ...problem, severity: 'warning' }) as const),
    ...checkBindings(reading, commands),
  ];
  if (damage) findings.push({ ...damage, severity: 'error', message: `Cannot read the settings: ${damage.message}.` });
  return findings.sort((first, second) => first.offset - second.offset);
}

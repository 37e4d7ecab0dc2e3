/** Reads the passwords that `mvn --encrypt-password` makes. */
import { createDecipheriv, createHash } from 'node:crypto';
import { join } from 'node:path';
import { mavenHome, readMavenFile } from './settings';

/** The master password is itself encrypted, with this fixed phrase. */
const MASTER_PHRASE = 'settings.security';
const SALT_BYTES = 8;

function encryptedPartOf(text: string): string | undefined {
  return /(?<!\\)\{([\w+/=]{40,})\}/.exec(text)?.[1];
}

/** The bytes are a salt, the length of some padding, the AES blocks, and that padding. */
function decrypt(encrypted: string, phrase: string): string {
  const bytes = Buffer.from(encrypted, 'base64');
  const keys = createHash('sha256').update(phrase).update(bytes.subarray(0, SALT_BYTES)).digest();
  const cipher = createDecipheriv('aes-128-cbc', keys.subarray(0, 16), keys.subarray(16));
  const blocks = bytes.subarray(SALT_BYTES + 1, bytes.length - bytes[SALT_BYTES]);
  return Buffer.concat([cipher.update(blocks), cipher.final()]).toString();
}

export function plainPassword(text: string): string {
  const encrypted = encryptedPartOf(text);
  if (encrypted === undefined) return text;
  try {
    const usual = readMavenFile(join(mavenHome(), 'settings-security.xml'));
    const moved = usual.text('settingsSecurity/relocation');
    const master = (moved ? readMavenFile(moved) : usual).text('settingsSecurity/master') ?? '';
    return decrypt(encrypted, decrypt(encryptedPartOf(master) ?? '', MASTER_PHRASE));
  } catch {
    throw new Error('its password in settings.xml cannot be decrypted with the master in settings-security.xml');
  }
}

/** `KeyStore`: trusted certificates, and private keys with their chains, each under an alias. */
import type { Identity } from '../../../io/services/tls';
import {
  cast,
  declareClass,
  exception,
  implement,
  type JavaArray,
  JavaObject,
  provide,
  type Value,
} from '../../../values';
import type { File } from '../../io/file';
import { FileInputStream } from '../../io/file-streams';
import type { InputStream } from '../../io/input-streams';
import { textOfChars } from '../../io/writers';
import { ownInstances } from '../../security/providers';
import { Enumeration, iteratorOver } from '../../util/collections/iterators';
import { Certificate, certificateArray, pemOfKey } from './certificates';
import { readKeyStore } from './key-store-formats';
import { decodeKey } from '../../security/keys';

declareClass('java.security.KeyStoreException', 'GeneralSecurityException');
declareClass('java.security.UnrecoverableEntryException', 'GeneralSecurityException');
declareClass('java.security.UnrecoverableKeyException', 'UnrecoverableEntryException');

interface Entry {
  readonly chain: Certificate[];
  readonly key?: (password: string) => Value;
}

export const passwordOf = (chars: JavaArray | null): string | null => chars && textOfChars(chars);

export const identityOf = (key: Value, chain: readonly Certificate[]): Identity => ({
  key: pemOfKey(key),
  cert: chain.map(({ pem }) => pem).join(''),
});

export class KeyStore extends JavaObject {
  static {
    implement(this, 'java.security.KeyStore');
  }

  private loaded: Map<string, Entry> | undefined;

  constructor(readonly type = 'pkcs12') {
    super();
  }

  static from(file: File | string, password: string | null): KeyStore {
    const source = new FileInputStream(file);
    try {
      return new KeyStore().load(source, password);
    } finally {
      source.close();
    }
  }

  get entries(): Map<string, Entry> {
    if (!this.loaded) throw exception('KeyStoreException', 'Uninitialized keystore');
    return this.loaded;
  }

  load(source: InputStream | null, password: string | null): this {
    const stored = source ? readKeyStore(source.readUpTo(), password) : [];
    this.loaded = new Map();
    for (const { alias, chain, key } of stored) {
      this.put(alias, {
        chain: chain.map((encoded) => new Certificate(encoded)),
        key: key && ((keyPassword) => decodeKey(key(keyPassword), true, 'UnrecoverableKeyException')),
      });
    }
    return this;
  }

  entry(alias: string): Entry | undefined {
    return this.entries.get(alias.toLowerCase());
  }

  put(alias: string, entry: Entry): void {
    this.entries.set(alias.toLowerCase(), entry);
  }

  /** What is trusted when this is a trust store. That includes the certificate of each key. */
  get anchors(): Certificate[] {
    return [...this.entries.values()].flatMap(({ chain }) => chain.slice(0, 1));
  }

  /** The first key, if there is one. */
  identity(password: string | null): Identity | undefined {
    const entry = [...this.entries.values()].find(({ key }) => key);
    return entry?.key && identityOf(entry.key(password ?? ''), entry.chain);
  }
}

provide('java.security.KeyStore', () => ({
  staticMethods: {
    'getDefaultType()': () => 'pkcs12',
    ...ownInstances((type) => {
      if (!/^(jks|pkcs12)$/i.test(type)) throw exception('KeyStoreException', `${type} not found`);
      return new KeyStore(type);
    }),
    'getInstance(File, char[]?)': (file: File, password: JavaArray | null) => KeyStore.from(file, passwordOf(password)),
  },
  methods: {
    'load(InputStream?, char[]?)': (store: KeyStore, source: InputStream | null, password: JavaArray | null) =>
      void store.load(source, passwordOf(password)),
    'load(Object)': (store: KeyStore) => void store.load(null, null),
    'getType()': (store: KeyStore) => store.type,
    'size()': (store: KeyStore) => store.entries.size,
    'aliases()': (store: KeyStore) => new Enumeration(iteratorOver([...store.entries.keys()])),
    'containsAlias(String)': (store: KeyStore, alias: string) => store.entry(alias) !== undefined,
    'isCertificateEntry(String)': (store: KeyStore, alias: string) =>
      store.entry(alias) !== undefined && store.entry(alias)?.key === undefined,
    'isKeyEntry(String)': (store: KeyStore, alias: string) => store.entry(alias)?.key !== undefined,
    'getCertificate(String)': (store: KeyStore, alias: string) => store.entry(alias)?.chain[0],
    'getCertificateChain(String)': (store: KeyStore, alias: string) => {
      const entry = store.entry(alias);
      return entry?.key && certificateArray(entry.chain);
    },
    'getKey(String, char[]?)': (store: KeyStore, alias: string, password: JavaArray | null) =>
      store.entry(alias)?.key?.(passwordOf(password) ?? ''),
    'setCertificateEntry(String, java.security.cert.Certificate)': (
      store: KeyStore,
      alias: string,
      certificate: Value,
    ) => store.put(alias, { chain: [cast(certificate, Certificate)] }),
    'setKeyEntry(String, java.security.Key, char[]?, java.security.cert.Certificate[])': (
      store: KeyStore,
      alias: string,
      key: Value,
      _password: Value,
      chain: JavaArray,
    ) => store.put(alias, { chain: chain.toValues().map((one) => cast(one, Certificate)), key: () => key }),
    'deleteEntry(String)': (store: KeyStore, alias: string) => void store.entries.delete(alias.toLowerCase()),
  },
}));

/** What the factories of SAX and DOM parsers can be set to, and the parse that they share. */
import { declareClass, exception, invokeMethod, JavaObject, unsupported, type Value } from '../../values';
import { type XmlEvent, XmlEvents } from './events';
import { SaxParseException } from './sax-handlers';
import { type DocumentSource, property } from './sources';
import { Malformed } from './tokens';

declareClass('org.xml.sax.SAXNotRecognizedException', 'SAXException');

const SAX = 'http://xml.org/sax/features/';
const XERCES = 'http://apache.org/xml/features/';
const NAMESPACES = `${SAX}namespaces`;
export const NAMESPACE_PREFIXES = `${SAX}namespace-prefixes`;
const VALIDATION = `${SAX}validation`;
const EXTERNAL_ENTITIES = `${SAX}external-general-entities`;
const NO_DOCTYPE = `${XERCES}disallow-doctype-decl`;

const XINCLUDE = `${XERCES}xinclude`;

const DEFAULT_FEATURES = Object.entries({
  [NAMESPACES]: false,
  [NAMESPACE_PREFIXES]: false,
  [VALIDATION]: false,
  [EXTERNAL_ENTITIES]: true,
  [NO_DOCTYPE]: false,
  [`${SAX}external-parameter-entities`]: true,
  [`${XERCES}nonvalidating/load-external-dtd`]: true,
  [XINCLUDE]: false,
  [`${XINCLUDE}/fixup-base-uris`]: true,
  [`${XINCLUDE}/fixup-language`]: true,
  'http://javax.xml.XMLConstants/feature/secure-processing': true,
});

export function refuseValidation(isWanted: Value): void {
  if (isWanted === true)
    throw unsupported("Lambent's built-in interpreter neither validates XML nor follows XInclude. Use a JVM runtime.");
}

export class ParserOptions extends JavaObject {
  private readonly features: Map<string, boolean>;
  /** These restrict what may be fetched, and nothing is, so only `lexical-handler` has an effect. */
  readonly properties: Map<string, Value>;
  isCoalescing: boolean;
  errorHandler: Value = null;
  entityResolver: Value = null;

  constructor(from?: ParserOptions) {
    super();
    this.features = new Map(from?.features ?? DEFAULT_FEATURES);
    this.properties = new Map(from?.properties);
    this.isCoalescing = from?.isCoalescing ?? false;
  }

  get isNamespaceAware(): boolean {
    return this.getFeature(NAMESPACES);
  }

  set isNamespaceAware(isOn: boolean) {
    this.setFeature(NAMESPACES, isOn);
  }

  getFeature(name: string): boolean {
    const isOn = this.features.get(name);
    if (isOn === undefined) throw exception('SAXNotRecognizedException', `Feature '${name}' is not recognized.`);
    return isOn;
  }

  setFeature(name: string, isOn: boolean): void {
    this.getFeature(name);
    if (name === VALIDATION) refuseValidation(isOn);
    this.features.set(name, isOn);
  }

  /** The source is closed afterwards, as the JDK's parser closes it. */
  forEachEvent(source: DocumentSource, visit: (event: XmlEvent) => void): void {
    const reader = source.open();
    const events = new XmlEvents(reader, {
      isNamespaceAware: this.isNamespaceAware,
      isCoalescing: this.isCoalescing,
      doctypes: this.getFeature(NO_DOCTYPE) ? 'refuse' : 'read',
      skipsExternalEntities: !this.getFeature(EXTERNAL_ENTITIES),
    });
    try {
      for (let event = events.take(); event; event = events.take()) {
        // Loggers turn XInclude on for their settings, which seldom use it.
        if (event.kind === 'open' && event.tag.uri === 'http://www.w3.org/2001/XInclude')
          refuseValidation(this.getFeature(XINCLUDE));
        visit(event);
      }
    } catch (caught) {
      if (!(caught instanceof Malformed)) throw caught;
      const error = new SaxParseException(caught.message, source.systemId, caught.at);
      if (this.errorHandler !== null) invokeMethod(this.errorHandler, 'fatalError', error);
      throw error;
    } finally {
      reader.close();
    }
  }
}

export const FACTORY_METHODS = {
  ...property<ParserOptions>('NamespaceAware', 'boolean', 'isNamespaceAware'),
  'getFeature(String)': (options: ParserOptions, name: string) => options.getFeature(name),
  'setFeature(String, boolean)': (options: ParserOptions, name: string, isOn: boolean) =>
    options.setFeature(name, isOn),
  'setValidating(boolean)': (_: ParserOptions, isOn: boolean) => refuseValidation(isOn),
  'setXIncludeAware(boolean)': (options: ParserOptions, isOn: boolean) => options.setFeature(XINCLUDE, isOn),
  'isXIncludeAware()': (options: ParserOptions) => options.getFeature(XINCLUDE),
  'isValidating()': () => false,
};

export const HANDLER_METHODS = {
  ...property<ParserOptions>('ErrorHandler', 'ErrorHandler?', 'errorHandler'),
  ...property<ParserOptions>('EntityResolver', 'EntityResolver?', 'entityResolver'),
};

/** `noun` is `Property` or `Attribute`. */
export const namedSettings = (noun: string): Record<string, (...args: never[]) => Value | void> => ({
  [`get${noun}(String)`]: ({ properties }: ParserOptions, name: string) => properties.get(name) ?? null,
  [`set${noun}(String, Object)`]: ({ properties }: ParserOptions, name: string, value: Value) =>
    void properties.set(name, value),
});

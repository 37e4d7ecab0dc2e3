/** The JDK's exceptions that make their message from parts. */
import { type Long, provide, Throwable } from '../../values';
import '../nio/path';
import { usualConstructors } from './throwable';

type Text = string | null;

/** These constructors serve the class's subclasses too, and come besides those that every exception has. */
function provideMessages(name: string, messages: Record<string, (...parts: never[]) => Text>): void {
  provide(name, () => ({
    defaultConstructors: (type) => ({
      ...usualConstructors(type),
      ...Object.fromEntries(
        Object.entries(messages).map(([signature, message]) => [
          signature,
          (...parts: never[]) => new Throwable(type, message(...parts)),
        ]),
      ),
    }),
  }));
}

for (const [name, subject] of Object.entries({
  Index: 'Index',
  ArrayIndex: 'Array index',
  StringIndex: 'String index',
}))
  provideMessages(`${name}OutOfBoundsException`, { '(long)': (index: Long) => `${subject} out of range: ${index}` });

provideMessages('java.io.InvalidClassException', {
  '(String?, String?)': (className: Text, reason: Text) => (className === null ? reason : `${className}; ${reason}`),
});

const invalidPath = (input: string, reason: string, index = -1): string =>
  `${reason}${index < 0 ? '' : ` at index ${index}`}: ${input}`;

provideMessages('java.nio.file.InvalidPathException', {
  '(String, String)': invalidPath,
  '(String, String, int)': invalidPath,
});

provideMessages('FileSystemException', {
  '(String?, String?, String?)': (file: Text, other: Text, reason: Text) =>
    file === null && other === null
      ? reason
      : `${file ?? ''}${other === null ? '' : ` -> ${other}`}${reason === null ? '' : `: ${reason}`}`,
});

for (const name of ['ExceptionInInitializerError', 'ClassNotFoundException'])
  provide(name, () => ({ methods: { 'getException()': ({ cause }: Throwable) => cause } }));

provide('java.nio.charset.UnsupportedCharsetException', () => ({
  methods: { 'getCharsetName()': ({ message }: Throwable) => message },
}));

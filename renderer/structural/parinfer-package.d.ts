/** The package ships no types, so this declares the part of it that is used. */
declare module 'parinfer' {
  interface Options {
    cursorLine?: number;
    cursorX?: number;
    changes?: { lineNo: number; x: number; oldText: string; newText: string }[];
    forceBalance?: boolean;
  }
  interface Result {
    success: boolean;
    text: string;
    cursorLine?: number;
    cursorX?: number;
  }
  const parinfer: Record<'smartMode' | 'indentMode' | 'parenMode', (text: string, options?: Options) => Result>;
  export default parinfer;
}

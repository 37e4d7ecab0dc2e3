/** The build bundles the helpers' sources as text. */
declare module '*.lisp' {
  const source: string;
  export default source;
}
declare module '*.el' {
  export { default } from '*.lisp';
}
declare module '*.rktl' {
  export { default } from '*.lisp';
}

declare module '*.css';
declare module '*.clj' {
  const text: string;
  export default text;
}

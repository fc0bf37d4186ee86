// Vite and esbuild both load a file that is imported this way as its text.
declare module '*.tcss?raw' {
  const text: string;
  export default text;
}

// @types/css-tree describes only the main import, which does not survive bundling.
declare module 'css-tree/tokenizer' {
  export { tokenize, tokenTypes } from 'css-tree';
}

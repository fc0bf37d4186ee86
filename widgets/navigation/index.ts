export { Footer } from './footer.js';
export { Header } from './header.js';

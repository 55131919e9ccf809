// For the sibling packages. Not a public API.

export { classifyRegime } from './regime';

export { buildDom } from './build.js';
export { originOf } from './origin.js';
export { serialize } from './serialize.js';

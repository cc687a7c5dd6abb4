export { moveFolder } from '../files/move.ts';

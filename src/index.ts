export { type Diagnostic, JarbindError } from './support/errors.js';

// The values of a tag's props, such as `src={require('./a.png').default}`.
import type { Evaluating } from '../../../parse/mdx/constants.ts';
import { Interpreter } from '../script/interpreter.ts';
import { Closure } from '../script/values.ts';

function addressHelper(toAddress: (path: string) => string): Closure {
  return new Closure(([path]) => (typeof path === 'string' ? toAddress(path) : undefined));
}

/** Evaluates an expression that may use Docusaurus's helpers for the address of a file. */
export const withAddressHelpers: Evaluating = (script) => {
  const scope = new Interpreter({ ...script, selfKey: 'default' });
  const fromBase = addressHelper((path) => path.replace(/^\/?/, '/'));
  const required = addressHelper((path) => path.replace(/^@site\/static/, ''));
  scope.variables.set('useBaseUrl', fromBase).set('require', required);
  return scope;
};

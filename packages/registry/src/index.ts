export type { Explanation, Outcome, Verdict } from './explain';
export { createRegistry, quantitiesOf, type Registry } from './registry';
export type { SolveOptions } from './request';

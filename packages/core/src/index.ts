export { InputError, type NumberRange, requireNumber, ScreenError } from '@screen/structure';
export { type Answer, type Estimate, meetsTolerance, type Regime } from './answer';
export { Budget, type Limits, WorkLimitError } from './budget';
export type {
  AnyProblem,
  CurveQuantity,
  Layer,
  Problem,
  ProblemProperties,
  Quantity,
  ScalarQuantity,
} from './problem';
export { DEFAULT_LEVEL, type QuantityDefinition } from './quantity';
export { DEFAULT_TOLERANCE, type SolveContext, type Solver } from './solver';
export { defaultTolerance } from './support';

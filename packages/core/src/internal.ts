// For the sibling packages. Not a public API.

export { spellingCheck } from '@screen/structure/internal';
export { NoValueError } from './no-value';
export { LEVEL, QUANTITIES } from './quantity';
export {
  defaultTolerance,
  demandsOf,
  isBare,
  listed,
  offers,
  PROPERTIES,
  type Property,
  propertiesIn,
  strictSolver,
  supports,
  TOLERANCES,
} from './support';
export { escapeCharacter, printable, quote, requireChoice, UNPRINTABLE } from './text';
export {
  crossCorrelation,
  eachAlone,
  needsOuterScale,
  oneCarrier,
  oneCarrierError,
  requireTwoCarriers,
  type SecondCarrier,
  secondCarrier,
} from './two-carriers';

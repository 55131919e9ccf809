// For the sibling packages and the apps, which are released in step with this package. Not a public API.

export { hasUnit, readMeasure, type UnitKind } from './units';

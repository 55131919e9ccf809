export {
  createInverter,
  type Inversion,
  type Inverter,
  type InvertOptions,
  type Measurement,
  type Solution,
} from './invert/inverter';
export type { Solve } from './solve';

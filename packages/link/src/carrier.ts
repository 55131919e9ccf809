import { InputError } from '@screen/structure';
import { hasUnit, type Measure, readMeasure } from './units';

const SPEED_OF_LIGHT = 299_792_458;
const FREQUENCY_RANGE = { min: 1e6, max: 1e19 };

/** Carrier frequencies in Hz of GPS, QZSS, Galileo, BeiDou and GLONASS (its centre channels). */
export const BANDS: Readonly<Record<string, number>> = {
  L1: 1575.42e6,
  L2: 1227.6e6,
  L5: 1176.45e6,
  L6: 1278.75e6,
  E1: 1575.42e6,
  E5: 1191.795e6,
  E5a: 1176.45e6,
  E5b: 1207.14e6,
  E6: 1278.75e6,
  B1I: 1561.098e6,
  B1C: 1575.42e6,
  B2a: 1176.45e6,
  B2b: 1207.14e6,
  B2I: 1207.14e6,
  B3I: 1268.52e6,
  G1: 1602e6,
  G2: 1246e6,
  G3: 1202.025e6,
};

/** The frequency in Hz of a band (`'L1'`), a frequency (`'244MHz'`, `244e6`) or a wavelength (`'500nm'`). */
export function carrierFrequency(carrier: Measure, name = 'frequency'): number {
  if (typeof carrier === 'string' && hasUnit(carrier, 'length')) return wavelengthFrequency(carrier, name);
  if (typeof carrier !== 'string' || !/^\s*[a-z]/i.test(carrier)) {
    return readMeasure(name, carrier, 'frequency', FREQUENCY_RANGE);
  }
  const band = Object.keys(BANDS).find((known) => known.toLowerCase() === carrier.trim().toLowerCase());
  if (band) return BANDS[band];
  throw new InputError(
    `${name} = ${JSON.stringify(carrier)} is not a known band: ` +
      `give a frequency such as 244MHz, or one of ${Object.keys(BANDS).join(', ')}`,
    name,
  );
}

export function wavelengthFrequency(wavelength: Measure, name = 'wavelength'): number {
  return SPEED_OF_LIGHT / readMeasure(name, wavelength, 'length', { min: 1e-10, max: 299 });
}

/** A carrier as its users call it: by its band, in MHz, or for light in nm. */
export function carrierName(frequency: number): string {
  const band = Object.keys(BANDS).find((name) => BANDS[name] === frequency);
  const short = (value: number) => Number(value.toPrecision(7));
  const wavelength = wavelengthAt(frequency);
  return band ?? (wavelength < 1e-4 ? `${short(wavelength * 1e9)} nm` : `${short(frequency / 1e6)} MHz`);
}

export function wavelengthAt(frequency: number): number {
  return SPEED_OF_LIGHT / frequency;
}

export function wavenumberAt(frequency: number): number {
  return (2 * Math.PI) / wavelengthAt(frequency);
}

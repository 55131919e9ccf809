// The fields of the link calculator: their defaults, their choices and the examples.

export const DEFAULTS = {
  ...{ frequency: 'L1, L2, L5', dim: '1', height: '350km', elevation: '45', azimuth: '', sourceDistance: '' },
  ...{ strength: 'ckl', ckl: '1.63e35', cp: '1e-3', cn2l: '1e-13', r0: '15cm', reference: '' },
  ...{ index1d: '3.26', cn2: '1e-15', scatteringMeasure: '3e-4' },
  ...{ dip: '', declination: '', axialRatio: '50', crossRatio: '', drift: '100m/s', scanVelocity: '' },
  ...{ breakScale: '', outerScale: '', innerScale: '', model: 'power-law', level: '1/2' },
  ...{ path: 'height', distance: '10km', thickness: '', pathLength: '1km', wave: 'plane' },
  ...{ groundCn2: '', rmsWind: '', wind: '', windDirection: '', effectiveVelocity: '' },
  ...{ aperture: '', sourceSize: '', sourceHeight: '', uplink: '0', averaging: '0' },
  ...{ availability: '', cutoff: '', coherence: '0', layeredSpectrum: '0' },
};

export const CHOICES = {
  dim: { 1: '1', 2: '2' },
  path: {
    height: 'one layer, at a height',
    distance: 'one layer, at a distance',
    heights: 'several layers, at heights',
    distances: 'several layers, at distances',
    uniform: 'a uniform medium',
    profile: 'Hufnagel-Valley profile',
  },
  strength: {
    ...{ ckl: 'CkL (plasma)', cp: 'Cp (plasma)', cn2l: 'Cn²·L (air)', cn2: 'Cn² (air)', r0: 'r₀ (air)' },
    scatteringMeasure: 'SM (pulsar)',
  },
  wave: { plane: 'plane', spherical: 'spherical' },
  model: {
    'power-law': 'power law',
    'von-karman': 'von Kármán',
    'gaussian-inner-scale': 'Gaussian inner scale',
  },
};

const ISOTROPIC = { dim: '2', axialRatio: '' };

export const EXAMPLES: Record<string, Partial<typeof DEFAULTS>> = {
  GNSS: {},
  'VHF and UHF': { frequency: '137MHz, 244MHz, 400MHz', ckl: '2e33', index1d: '2.5' },
  Starlight: {
    ...{ ...ISOTROPIC, frequency: '500nm, 1550nm', height: '10km', elevation: '60' },
    ...{ strength: 'cn2l', drift: '20m/s' },
  },
  'Laser path': {
    ...{ ...ISOTROPIC, frequency: '1550nm', path: 'uniform', wave: 'spherical' },
    ...{ strength: 'cn2', cn2: '5e-16', drift: '5m/s', aperture: '2cm' },
  },
  Pulsar: {
    ...{ ...ISOTROPIC, frequency: '1.4GHz', path: 'distance', distance: '500pc', sourceDistance: '1kpc' },
    ...{ strength: 'scatteringMeasure', drift: '', effectiveVelocity: '50km/s', coherence: '1' },
  },
};

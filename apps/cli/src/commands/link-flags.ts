import { modelFlags } from '../engine/flags';
import {
  choiceFlag,
  FILE,
  type Flag,
  type FlagSet,
  group,
  numberFlag,
  parsedFlag,
  switchFlag,
  textFlag,
} from '../frame/flag';
import { readNumber } from '../frame/numbers';

const listFlag = (placeholder: string, help: string) =>
  parsedFlag(placeholder, help, (text) => text.split(','));

const indexFlag = (help: string) =>
  parsedFlag('P[,P]', help, (text, name) => text.split(',').map((item) => readNumber(name, item)));

/** Their values are the `PathOptions` of `@screen/link`, which reads the units. */
export const pathFlags = group('The link (a bare number is in SI units, or degrees)', {
  frequency: listFlag('F,...', 'bands or frequencies: L1, L2, L5, E5b, B3I, 244MHz, ...'),
  wavelength: listFlag('L,...', 'instead of --frequency: 500nm, 1.55um, 21cm, ...'),
  height: textFlag('L', 'of the screen above the ground (default 350km in a plasma)'),
  distance: textFlag('L', 'instead of --height: to a screen that lies square to the ray'),
  receiverHeight: textFlag('L', 'above the ground (default 0)'),
  elevation: textFlag('ANGLE', 'at the receiver, over a spherical Earth (default 90)'),
  azimuth: textFlag('ANGLE', 'at the receiver, east of north (default 0)'),
  latitude: textFlag('ANGLE', 'of the receiver: corrects the azimuth at the screen'),
  sourceDistance: textFlag('L', 'from the receiver (default: infinitely far)'),
  sourceHeight: textFlag('L', 'instead of --source-distance: above the ground, such as 20200km'),
  dip: textFlag('ANGLE', 'of the magnetic field at the screen, positive downward (default 0)'),
  declination: textFlag('ANGLE', 'of the magnetic field at the screen, east of north (default 0)'),
  axialRatio: numberFlag('X', 'the elongation of the irregularities along the field (default 1)'),
  crossRatio: numberFlag('X', 'their elongation across the field, for sheets (default 1)'),
  sheetTilt: textFlag('ANGLE', 'the turn of sheets about the field, from magnetic east down (default 0)'),
});

/** Their values are the `LinkOptions` of `@screen/link`. */
export const linkFlags = {
  ...pathFlags,
  ...group('The irregularities of the link', {
    ckl: numberFlag('X', 'CkL, the vertically integrated strength of a plasma at 1 km, such as 1e34'),
    cp: numberFlag('X', 'instead: Cp of the phase spectrum Cp q^−index, with q in rad/m'),
    cn2l: textFlag('X', 'for light: Cn²·L, the vertical integral of Cn², in m^1/3'),
    cn2: textFlag('X', 'for light: Cn² itself, in m^-2/3, with --thickness'),
    thickness: textFlag('L', 'of the layer that has --cn2'),
    r0: textFlag('L', 'for light: the Fried parameter at the zenith, with --reference'),
    scatteringMeasure: numberFlag('X', 'for a pulsar: SM in kpc m^-20/3, with --distance'),
    reference: textFlag('F|L', 'the carrier at which --r0 or --cp is stated (for --cp, default the first)'),
    medium: choiceFlag(['plasma', 'neutral'], 'how --cp scales with frequency (default plasma)'),
    index1d: indexFlag(
      'the index that receivers and WBMOD report; two, large scales first, with --break-scale',
    ),
    index2d: indexFlag('instead: the index of the two-dimensional phase spectrum, --index1d + 1'),
    breakScale: textFlag('L', 'where two components meet; a scale L is the wavenumber 2π/L'),
    outerScale: textFlag('L', 'the spectrum is flat at larger scales'),
    innerScale: textFlag('L', 'the spectrum is zero at smaller scales'),
    drift: listFlag('EAST[,NORTH[,UP]]', 'the velocity of the irregularities, such as 100m/s'),
    scanVelocity: listFlag('EAST[,NORTH[,UP]]', 'the velocity of the point where the ray pierces the screen'),
    effectiveVelocity: textFlag('V', 'instead of both: v_eff itself, across the irregularities'),
  }),
};

/** For the commands that solve a link in full, `link` and `simulate`. `readLinkOptions` reads their values. */
export const fullLinkFlags = {
  ...linkFlags,
  height: perLayer(linkFlags.height),
  distance: perLayer(linkFlags.distance),
  cn2l: perLayer(linkFlags.cn2l),
  r0: perLayer(linkFlags.r0),
  ckl: numberPerLayer(linkFlags.ckl),
  cp: numberPerLayer(linkFlags.cp),
  scatteringMeasure: numberPerLayer(linkFlags.scatteringMeasure),
  cn2: {
    ...perLayer(linkFlags.cn2),
    help: 'for light: Cn² itself, in m^-2/3, with --path-length or --thickness',
  },
  thickness: { ...perLayer(linkFlags.thickness), help: 'of a layer, about its --height or --distance' },
  ...group('The irregularities of the link', {
    model: modelFlags.model,
    param: {
      ...modelFlags.param,
      help: "a parameter of a plug-in's model, in Fresnel scales (may be repeated)",
    },
  }),
  ...group('Layers and long paths (or give lists: --distance 2km,500m --cn2l 2e-11,6e-11)', {
    pathLength: textFlag('L', 'of a uniform path that begins at the receiver'),
    wave: choiceFlag(
      ['plane', 'spherical'],
      "spherical puts a point source at the path's far end (default plane)",
    ),
    profile: textFlag(FILE, 'a table of layers, or hv57, or hufnagel-valley with the next two flags'),
    groundCn2: textFlag('X', "Hufnagel-Valley's Cn² at the ground (default 1.7e-14)"),
    rmsWind: textFlag('V', "Hufnagel-Valley's wind aloft (default 21m/s)"),
    wind: listFlag('V,...', 'instead of --drift: one speed, a speed for each layer, or bufton'),
    windDirection: listFlag('ANGLE,...', 'whence the wind blows, east of north (default 270)'),
    scanHeight: textFlag(
      'L',
      '--scan-velocity holds here and goes as the distance (default: the same everywhere)',
    ),
    screens: numberFlag('N', 'how many screens stand for the path beyond weak scatter (default: up to 20)'),
  }),
  ...group('The receiver and the source', {
    aperture: textFlag('L', 'the diameter of the receiver, such as 20cm (default 0, a point)'),
    sourceSize: textFlag('ANGLE', 'the full width at half maximum of a Gaussian source, such as 2arcsec'),
    uplink: switchFlag('the station sends, and the far end (--source-height or --source-distance) receives'),
  }),
};

function perLayer<Value>(flag: Flag<Value>): Flag<Value> {
  return { ...flag, placeholder: `${flag.placeholder},...` };
}

function numberPerLayer(flag: Flag<unknown>) {
  const parse = (text: string, name: string) =>
    text.includes(',') ? text.split(',').map((item) => readNumber(name, item)) : readNumber(name, text);
  return { ...flag, ...parsedFlag('X,...', flag.help, parse) };
}

/** Whether any of these flags was given. `--axial-ratio` does not count: a normalised screen has one too. */
export function hasAny(values: Record<string, unknown>, flags: FlagSet): boolean {
  return Object.keys(flags).some((key) => key !== 'axialRatio' && isGiven(values, key));
}

export function isGiven(values: Record<string, unknown>, key: string): boolean {
  const value = values[key];
  return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
}

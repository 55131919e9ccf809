// A link through layers: its medium becomes sheets (medium.ts), those become a few screens (slice.ts), and the screens
// a stack in a plane wave (plane-wave.ts), in the units of the one that scintillates most. Manual: method-link.md.
import { InputError, requireNumber } from '@screen/structure';
import { roughRytovVariance } from '@screen/structure/internal';
import { wavenumberAt } from '../carrier';
import { channelThrough, type Link, linkThrough, readTurbulence, type ScannedScreen } from '../link';
import { readModel } from '../model';
import { readFrequencies } from '../path';
import { problemOf } from '../problem';
import { fromReceiver } from '../ray';
import { noMotion } from '../scan';
import { readMedium, readPhaseSpectrum } from '../strength';
import { GRAZING } from '../thickness';
import type { LayeredMedium } from './given-layers';
import { readLayeredMedium } from './medium';
import type { LayeredLinkOptions } from './options';
import { type PlacedLayer, placer } from './place';
import { planeWaveLayers } from './plane-wave';
import type { Sheet } from './sheets';
import { Slicer } from './slice';

type Side = 'oneDimensional' | 'twoDimensional';

/** The counts of screens that are tried in turn. The first is for a layer that is shallow against its distance. */
const COUNTS = [5, 10, 14, 20];
/** No more layers than this are ever merged unasked. */
const MOST = 20;
const MAX_SCREENS = 200;
/** A medium is shallow if the first count leaves this share of its weak S4² unresolved, at most. */
const SHALLOW = 0.06;
/** The first count is taken whose `strongError` is below this. */
const GOOD_ENOUGH = 2e-3;
/**
 * Empirical: beyond weak scatter, the cuts move S4 by less than `factor` u³ σ²/(1 + σ²/`saturation`), for the weak
 * S4² σ² and its unresolved share u. The campaign `layers` compares coarse cuts with fine ones.
 */
const CUTS = { factor: 0.5, saturation: 10 };
/** A layer at the station stands at this share of the path, as a distance of 0 has no Fresnel scale. */
const AT_STATION = 1e-9;

export function createLayeredLink(options: LayeredLinkOptions): Link {
  const layered = readLayeredMedium(options);
  const { unit, sight, isContinuous } = layered;
  const medium = readMedium(unit);
  const frequencies = readFrequencies(unit);
  const spectrum = readPhaseSpectrum(unit, frequencies[0], 1);
  const alpha = spectrum.slopes[spectrum.knee > 0 ? 1 : 0] - 2;
  const sheets = scatteringSheets(layered);
  // Beyond 4 a slope no longer shows in the weak S4², which is then that of geometrical optics.
  const slicer = new Slicer(sheets, Math.min(alpha, 4), sight.sourceDistance);
  const place = placer(layered, options.scanHeight);

  const whole = place(slicer.screens(1)[0]);
  const model = readModel(unit, spectrum, Math.sqrt(whole.reducedDistance / wavenumberAt(frequencies[0])));
  const weighted = sheets.map(({ range, weight }) => ({
    weight,
    screenDistance: fromReceiver(range, sight.sourceDistance, unit.uplink),
    reducedDistance: range * (1 - range / sight.sourceDistance),
  }));
  const turbulence = readTurbulence(unit, spectrum, weighted);
  const irregularities = { options: unit, medium, frequencies, spectrum, model, turbulence };
  const warnings = grazingWarnings(layered);
  const equivalent = linkThrough(irregularities, whole, warnings);
  if (sheets.length === 1) {
    if (whole.velocity && !whole.scan) throw noMotion();
    return equivalent;
  }

  const stackOf = (count: number) => chooseBase(slicer.screens(count).map(place), alpha);
  const variances = () =>
    equivalent.channels.map(({ twoDimensional }) => roughRytovVariance(problemOf(twoDimensional).screen));
  const counts =
    options.screens === undefined
      ? chooseCounts(slicer, Math.max(...variances()))
      : [readCount(options.screens)];
  const [count] = counts;

  const stack = stackOf(count);
  const link = linkThrough(irregularities, stack.base, warnings);
  const channels = link.channels.map((channel, i) => {
    const scanned = (side: Side): ScannedScreen => {
      const slicing = {
        finest: sheets.length,
        isContinuous,
        lengthUnit(other: number) {
          const { screenDistance, reducedDistance } = stackOf(other).base;
          return screenDistance / Math.sqrt(reducedDistance * wavenumberAt(channel.frequency));
        },
        counts,
        strongError: (other = count) => strongError(slicer.unresolved(other), variances()[i]),
        cut(other: number) {
          const recut = stackOf(other);
          return withLayers(channelThrough(irregularities, recut.base, channel.frequency)[side], recut);
        },
      };
      return { ...withLayers(channel[side], stack), ...(count < sheets.length && { slicing }) };
    };
    return {
      ...channel,
      oneDimensional: scanned('oneDimensional'),
      twoDimensional: scanned('twoDimensional'),
    };
  });
  return { ...link, channels, equivalent };
}

/** In ascending range, without the empty ones. A medium that is empty altogether keeps one. */
function scatteringSheets({ sheets, sight, unit }: LayeredMedium): Sheet[] {
  const farthest = sheets.reduce((most, { range }) => Math.max(most, range), 0);
  if (farthest === 0) {
    throw new InputError('every layer lies at the receiver, where it causes no scintillation', 'height');
  }
  const nearest = AT_STATION * Math.min(farthest, sight.sourceDistance);
  // The point source of an uplink takes only a common phase from a layer that it lies in.
  const kept = sheets.filter(({ range, weight }) => weight > 0 && (range > 0 || !unit.uplink));
  if (kept.length === 0) return [{ ...sheets[0], range: farthest, weight: 0 }];
  return kept
    .map((sheet) => (sheet.range < nearest ? { ...sheet, range: nearest } : sheet))
    .sort((a, b) => a.range - b.range);
}

/** The fewest screens that are enough, and then the finer cuts that a statistic may ask for. */
function chooseCounts(slicer: Slicer, variance: number): number[] {
  if (slicer.sheets.length <= MOST) return [MOST];
  const first = COUNTS.find((count) => {
    const unresolved = slicer.unresolved(count);
    return (count > COUNTS[0] || unresolved < SHALLOW) && strongError(unresolved, variance) < GOOD_ENOUGH;
  });
  return [...COUNTS.filter((count) => count >= (first ?? MOST)), 2 * MOST];
}

function strongError(unresolved: number, variance: number): number {
  return (CUTS.factor * unresolved ** 3 * variance) / (1 + variance / CUTS.saturation);
}

function readCount(screens: number): number {
  if (Number.isInteger(requireNumber('screens', screens, { min: 1, max: MAX_SCREENS }))) return screens;
  throw new InputError(`screens = ${screens} is not allowed: it must be a whole number`, 'screens');
}

/** The base is the screen that adds most to the weak S4², of those that the scan moves across. */
function chooseBase(screens: PlacedLayer[], alpha: number) {
  const moving = screens[0].velocity ? screens.filter(({ scan }) => scan) : screens;
  if (moving.length === 0) throw noMotion();
  const variances = moving.map(({ weight, reducedDistance }) => weight * reducedDistance ** (alpha / 2));
  const base = moving[variances.indexOf(variances.reduce((a, b) => Math.max(a, b)))];
  return { base, others: screens.filter((screen) => screen !== base) };
}

function withLayers(scanned: ScannedScreen, { base, others }: ReturnType<typeof chooseBase>): ScannedScreen {
  if (others.length === 0) return scanned;
  return { ...scanned, layers: planeWaveLayers(problemOf(scanned).screen, base, others) };
}

function grazingWarnings({ sheets, sight, isContinuous }: LayeredMedium): string[] {
  if (isContinuous || sheets.every(({ range }) => sight.crossing(range).obliquity <= GRAZING)) return [];
  return [
    'the ray grazes a layer, which is then far from thin along it; raise the elevation, or give a profile of cn2',
  ];
}

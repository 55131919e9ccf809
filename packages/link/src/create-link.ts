import { InputError } from '@screen/structure';
import { checkLayerSpelling, isThin, type LayeredLinkOptions } from './layers/options';
import { createLayeredLink } from './layers/stack';
import { type Link, linkThrough, readTurbulence } from './link';
import { readModel } from './model';
import { checkSpelling, type LinkOptions } from './options';
import { readPath } from './path';
import { fromReceiver } from './ray';
import { readScan } from './scan';
import { readMedium, readPhaseSpectrum } from './strength';
import { thicknessWarnings } from './thickness';

/** Turns physical quantities into the normalised screen, or the layers, that each carrier sees. */
export function createLink(options: LayeredLinkOptions): Link {
  checkSpelling(options);
  checkLayerSpelling(options);
  if (options.scatteringMeasure !== undefined && (options.distance ?? options.pathLength) === undefined) {
    throw new InputError(
      'scatteringMeasure needs the distance of its screen, such as 500pc, or a pathLength',
      'distance',
    );
  }
  return isThin(options) ? createThinLink(options) : createLayeredLink(options);
}

function createThinLink(options: LinkOptions): Link {
  const medium = readMedium(options);
  const { frequencies, ray, projection, pathGain, fresnelScale } = readPath(options, medium);
  const spectrum = readPhaseSpectrum(options, frequencies[0], pathGain);
  const placed = {
    screenDistance: fromReceiver(ray.screenDistance, ray.sourceDistance, options.uplink),
    reducedDistance: ray.reducedDistance,
    zenithAngle: ray.zenithAngle,
    weight: 1,
    projection,
    scan: readScan(options, projection),
  };
  const model = readModel(options, spectrum, fresnelScale(frequencies[0]));
  const turbulence = readTurbulence(options, spectrum, [placed]);
  const irregularities = { options, medium, frequencies, spectrum, model, turbulence };
  return linkThrough(irregularities, placed, thicknessWarnings(options, ray));
}

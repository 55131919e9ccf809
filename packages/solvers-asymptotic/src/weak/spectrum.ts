import { phaseSpectrum } from '@screen/structure';
import { heading } from '../axes';
import type { Profile } from '../limit';
import type { RoughScreen } from '../rough-screen';
import { probe, singleScatter } from '../single-scatter';

/** I = 4 P sin²(μ²/2): Rino (2013), equation 20. */
export function weakSpectrum(rough: RoughScreen, direction: number): Profile {
  const along = heading(rough.axes, direction);
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  const jacobian = Math.sqrt(rough.axes.least * rough.axes.greatest);
  return (mu) => {
    const P = phaseSpectrum(rough.screen, [mu * cos, mu * sin]);
    const phase = (mu * mu) / 2;
    const value = 4 * P * Math.sin(phase) ** 2;
    const { oscillation, damping, blur, ceiling } = singleScatter(rough, probe(along, mu));
    const secondOrder = jacobian * (blur + oscillation * Math.min(1, 3 * damping));
    // At large μ the rounding of μ² alone moves the Fresnel oscillation.
    const rounding =
      Number.EPSILON * (32 * value + 4 * P * Math.min(2 / Number.EPSILON, phase * Math.min(1, phase)));
    return { value, error: Math.min(secondOrder, Math.max(value, jacobian * ceiling)) + rounding };
  };
}

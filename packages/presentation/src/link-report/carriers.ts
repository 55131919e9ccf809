import type { Link } from '@screen/link';
import { layeredTimeTolerance } from '@screen/link/internal';
import { decorrelationTime, linkS4 } from '@screen/scintillation';
import type { LinkRequest, SolvedCarrier } from './group';

/** Every carrier with its S4, and then again after each decorrelation time, since those can take seconds. */
export function* solveCarriers(
  link: Link,
  { dim, options, tol, level }: LinkRequest,
): Generator<SolvedCarrier[]> {
  let carriers = link.channels.map((channel): SolvedCarrier => {
    const scanned = dim === 1 ? channel.oneDimensional : channel.twoDimensional;
    const s4 = linkS4(scanned, options);
    return { link, channel, dim, scanned, s4, time: undefined };
  });
  yield carriers;
  for (const [i, { scanned }] of carriers.entries()) {
    if (scanned.fresnelTime === undefined || scanned.screen.U === 0) continue;
    const tolerance = tol ?? layeredTimeTolerance(scanned) ?? options.tolerance;
    const time = decorrelationTime(scanned, { ...options, tolerance, level });
    carriers = carriers.map((carrier, j) => (j === i ? { ...carrier, time } : carrier));
    yield carriers;
  }
}

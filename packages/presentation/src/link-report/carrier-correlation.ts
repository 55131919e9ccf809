import { carrierCorrelations } from '@screen/link/internal';
import type { LinkGroup } from './group';

/** For several carriers: the correlation of each one's intensity with that of the first. */
export const carrierCorrelationGroup: LinkGroup = ({ link, dim, options, tol }) => {
  if (link.channels.length < 2) return undefined;
  const { estimates, missing } = carrierCorrelations(
    link,
    { dim, tolerance: tol, solver: options.solver },
    (problem, own) => options.registry.solve(problem, { ...options, solver: undefined, ...own }),
  );
  return {
    fields: [
      {
        name: 'carrier_correlation',
        unit: '',
        label: 'Correlation with the first',
        estimates,
        advisory: true,
      },
    ],
    warnings: missing ? [missing] : [],
  };
};

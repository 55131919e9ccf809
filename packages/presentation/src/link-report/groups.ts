import { averagingGroup } from './averaging';
import { carrierCorrelationGroup } from './carrier-correlation';
import { fadeGroup } from './fades';
import { fieldGroup } from './field';
import type { LinkGroup } from './group';
import { phaseGroup } from './phase';
import { turbulenceGroup } from './turbulence';

/** The fields that follow `LINK_FIELDS`, in the order of their columns. Add a group at the end. */
export const LINK_GROUPS: readonly LinkGroup[] = [
  turbulenceGroup,
  phaseGroup,
  fieldGroup,
  carrierCorrelationGroup,
  fadeGroup,
  averagingGroup,
];

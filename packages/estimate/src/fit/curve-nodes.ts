// The wavenumbers at which a fit solves I(μ): "near" nodes that follow the first periods of the Fresnel
// oscillation, then three nodes about each of a few later crests, then single "far" nodes.

/** Up to here in μ² the Fresnel oscillation is followed node by node; above, by its envelope. The two blend. */
export const BLEND = { from: 5 * Math.PI, to: 6 * Math.PI };
/** Over this range of μ² the oscillation is tapered away: there a band averages several of its periods. */
export const TAPER = { from: 100, to: 200 };

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Near nodes are the whole values of this: three to an e-fold of μ, and six to a period of the oscillation. */
export const nearIndex = (mu: number, log = Math.log(mu)) => 3 * (log + (mu * mu) / Math.PI);
export const NEAR_STENCIL = 6;
const FIRST_NEAR = -75;
export const NEAR_INDICES = range(FIRST_NEAR, Math.floor(nearIndex(Math.sqrt(BLEND.to))) + NEAR_STENCIL / 2);

function nearNode(index: number): number {
  let mu = Math.min(Math.exp(index / 3), 6);
  for (let i = 0; i < 12; i++) mu *= Math.exp((index - nearIndex(mu)) / (3 + (6 * mu * mu) / Math.PI));
  return mu;
}

const CREST_RATIO = 1.45;
/** Crests of the oscillation: μ²/π = 3, 5, 7, 9, 13, 19, and on in near-geometric steps. */
const CRESTS = range(0, 140).map((i) => Math.PI * (2 * Math.round(CREST_RATIO ** (i + 1) - 0.4) + 1));
const FAR_STEP = Math.log(CREST_RATIO) / 2;
export const FAR_STENCIL = 4;
/** How many crests have three nodes. */
export const TRIPLES = CRESTS.findIndex((crest) => crest > TAPER.to) + 1;

/** A quarter period either side of a crest, I equals its mean over the oscillation. */
const flanks = (crest: number) => [Math.sqrt(crest - Math.PI / 2), Math.sqrt(crest + Math.PI / 2)];

/** For each crest, the ln μ at which that mean is known. */
export const FAR_LOGS = CRESTS.map((crest, i) => {
  const [before, after] = flanks(crest);
  return Math.log(i < TRIPLES ? Math.sqrt(before * after) : before);
});

/** Every node. A triple is the flank before its crest, the flank after it, and the crest. */
export const NODES = [
  ...NEAR_INDICES.map(nearNode),
  ...CRESTS.slice(0, TRIPLES).flatMap((crest) => [...flanks(crest), Math.sqrt(crest)]),
  ...FAR_LOGS.slice(TRIPLES).map(Math.exp),
];
export const NODE_LOGS = NODES.map(Math.log);

/** Where the nodes of a crest begin in {@link NODES}. */
export const crestNode = (crest: number) => NEAR_INDICES.length + crest + 2 * Math.min(crest, TRIPLES);

/** The near node at which the stencil about a value of {@link nearIndex} begins. */
const nearStencil = (index: number) => Math.max(0, Math.floor(index) - FIRST_NEAR - NEAR_STENCIL / 2 + 1);

/** The crest at which the stencil about ln μ begins. */
function farStencil(log: number): number {
  let i = Math.max(0, Math.floor((log - FAR_LOGS[0]) / FAR_STEP) - 1);
  while (FAR_LOGS[i + 1] <= log) i++;
  return Math.max(0, i - 1);
}

/** The nodes from `first` up to `end` that a curve needs between two wavenumbers. */
export function nodesBetween(lowest: number, highest: number): { first: number; end: number } {
  const crests = Math.max(farStencil(Math.log(highest)) + FAR_STENCIL, TRIPLES + FAR_STENCIL / 2);
  return { first: Math.min(nearStencil(nearIndex(lowest)), NEAR_INDICES.length), end: crestNode(crests) };
}

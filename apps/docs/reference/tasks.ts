// The main exports, in the order of the API reference. To place one, name it here and write examples/NAME.ts, which
// calls it and prints something. Every other export is listed with its package.

interface Task {
  page: string;
  title: string;
  /** Markdown. */
  about: string;
  /** The libraries that export them, if not `scintillation`. */
  from?: string[];
  exports: string[];
}

export const TASKS: Task[] = [
  {
    page: 'statistics',
    title: 'Intensity statistics',
    about:
      'Each takes a screen, or just the options of a power law, and gives a value with its estimated error. ' +
      'The [conventions](../../manual/conventions) define $U$, $p$ and the dimension. ' +
      'An [aperture or a source](../../manual/apertures), [a second carrier](../../manual/two-carriers) and ' +
      '[further layers](../../manual/layers) are among the options.',
    exports: ['s4', 'spectrum', 'scanSpectrum', 'covariance', 'correlation', 'correlationLength'],
  },
  {
    page: 'links',
    title: 'Real links',
    about:
      'From a frequency, a geometry and a strength in physical units. See [the manual](../../manual/links).',
    exports: [
      'createLink',
      'linkS4',
      'decorrelationTime',
      'temporalSpectrum',
      'fadeMargins',
      'inferIrregularities',
    ],
  },
  {
    page: 'coherence',
    title: 'Coherence and phase',
    about:
      'The statistics of the field itself: for a link in physical units, and for a screen in Fresnel scales. ' +
      'See the manual on [coherence](../../manual/coherence) and [phase](../../manual/phase).',
    exports: [
      'linkCoherence',
      'linkPhase',
      'coherence',
      'coherenceLength',
      'coherenceBandwidth',
      'dopplerSpectrum',
      'sigmaPhi',
    ],
  },
  {
    page: 'simulation',
    title: 'Simulation',
    about: 'Random signals and maps; a seed repeats them. See [the manual](../../manual/simulation).',
    exports: ['simulate', 'simulateStream', 'simulateMap', 'screenForTarget', 'fadeStatistics'],
  },
  {
    page: 'measurements',
    title: 'From measurements',
    about:
      'From a record to [its indices](../../manual/indices), and from [an index](../../manual/invert) or ' +
      '[a record](../../manual/fit) to the screen.',
    exports: ['IndexMeter', 'invert', 'fit'],
  },
  {
    page: 'models',
    title: 'Screens and models',
    about: 'A model makes a screen, which every other function takes. See [the manual](../../manual/models).',
    exports: ['powerLaw', 'vonKarman', 'tabulated', 'defineModel', 'withStrength', 'structureFunction'],
  },
  {
    page: 'sky',
    title: 'The sky',
    about: 'The geometry of a link, from a place and a time. See [the manual](../../manual/sky).',
    from: ['sky'],
    exports: ['Sky', 'linkGeometry'],
  },
  {
    page: 'files',
    title: 'Files and figures',
    about:
      "Tables and receivers' records in, figures out. The manual lists [the formats](../../manual/files).",
    from: ['formats', 'plot'],
    exports: ['readRecord', 'readTable', 'renderSvg'],
  },
];

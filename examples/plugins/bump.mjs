// A spectrum model: a power law with a bump, as a wave in the medium would leave.
// phase-screen s4 --plugin examples/plugins/bump.mjs --U 1 --p 3 --param centre=2 --param height=4
export default {
  name: 'bump',
  parameters: { p: { above: 1, below: 6 }, centre: { above: 0 }, height: { min: 0, default: 1 } },
  density: (mu, { p, centre, height }) => mu ** -p * (1 + height * Math.exp(-4 * Math.log(mu / centre) ** 2)),
  slopes: ({ p }) => [p, p],
};

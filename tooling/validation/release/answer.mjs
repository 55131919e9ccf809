// `node answer.mjs LIBRARY` answers the cases on stdin with the library at that URL, as JSON on stdout.
import { json } from 'node:stream/consumers';

const library = await import(process.argv[2]);
const TABLE = { mu: [0.01, 0.1, 0.5, 1, 3, 10, 100], P: [1e4, 150, 6, 1, 0.02, 3e-4, 1e-7] };
const models = { ...library, tabulated: library.tabulated(TABLE) };

function answer({ model, parameters, quantity, at, direction, options }) {
  try {
    const problem = { quantity, screen: models[model](parameters), at, direction };
    const [{ value, error, converged }] = library.defaultRegistry.solve(problem, options);
    // JSON has no infinity.
    return { value, error: Math.min(error, Number.MAX_VALUE), converged };
  } catch (error) {
    return { refusal: error.message };
  }
}

const replies = (await json(process.stdin)).map((each) => {
  const start = process.cpuUsage();
  const reply = answer(each);
  const { user, system } = process.cpuUsage(start);
  return { ...reply, seconds: (user + system) / 1e6 };
});
process.stdout.write(JSON.stringify(replies));

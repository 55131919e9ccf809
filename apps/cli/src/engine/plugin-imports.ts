// Lets a plug-in in any folder import the `@screen/*` libraries. It gets the program's own, and so the same classes.
import nodeModule from 'node:module';

const LIBRARIES = {
  core: () => import('@screen/core'),
  estimate: () => import('@screen/estimate'),
  formats: () => import('@screen/formats'),
  link: () => import('@screen/link'),
  numerics: () => import('@screen/numerics'),
  plot: () => import('@screen/plot'),
  quadrature: () => import('@screen/quadrature'),
  registry: () => import('@screen/registry'),
  scintillation: () => import('@screen/scintillation'),
  sky: () => import('@screen/sky'),
  'solvers-asymptotic': () => import('@screen/solvers-asymptotic'),
  'solvers-fft': () => import('@screen/solvers-fft'),
  'solvers-quadrature': () => import('@screen/solvers-quadrature'),
  'solvers-wasm': () => import('@screen/solvers-wasm'),
  'special-functions': () => import('@screen/special-functions'),
  structure: () => import('@screen/structure'),
};

type Resolve = (
  specifier: string,
  context: unknown,
  next: (specifier: string, context: unknown) => unknown,
) => unknown;

/** `register` came with Node 20.6. `registerHooks` came with 22.15, needs no thread, and is to replace it. */
const hooks = nodeModule as Partial<typeof nodeModule> & {
  registerHooks?(hooks: { resolve: Resolve }): void;
};

let offered: Promise<void> | undefined;

/** Each thread calls this before it imports a plug-in. */
export function offerLibraries(): Promise<void> {
  offered ??= installHook();
  return offered;
}

async function installHook(): Promise<void> {
  const urls: Record<string, string> = {};
  for (const [name, load] of Object.entries(LIBRARIES)) {
    const url = moduleOf(`@screen/${name}`, await load());
    urls[`@screen/${name}`] = urls[`@screen/scintillation/${name}`] = url;
  }
  // As text, since `register` runs it on another thread.
  const hook = dataUrl(`
    const urls = new Map(${JSON.stringify(Object.entries(urls))});
    export const resolve = (specifier, context, next) =>
      urls.has(specifier) ? { url: urls.get(specifier), shortCircuit: true } : next(specifier, context);`);
  if (hooks.registerHooks) hooks.registerHooks(await import(/* @vite-ignore */ hook));
  else hooks.register?.(hook);
}

/** The URL of a module that exports what an object of this thread holds. */
function moduleOf(name: string, exported: object): string {
  Reflect.set(globalThis, Symbol.for(name), exported);
  return dataUrl(`export const { ${Object.keys(exported).join(', ')} } = globalThis[Symbol.for('${name}')];`);
}

function dataUrl(source: string): string {
  return `data:text/javascript,${encodeURIComponent(source)}`;
}

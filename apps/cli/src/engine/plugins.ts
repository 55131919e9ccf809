import { access } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';
import { InputError, ScreenError, type Solver } from '@screen/core';
import type { Reader } from '@screen/formats';
import { defineModel, type Model, type ModelDefinition } from '@screen/structure';
import { fileError, firstLine } from '../frame/messages';

export interface Plugins {
  models: Model[];
  solvers: Solver[];
  readers: Reader[];
}

/** Collects the models, solvers and readers that some modules export, by name, by default or in an array. */
export async function loadPlugins(paths: string[]): Promise<Plugins> {
  const plugins: Plugins = { models: [], solvers: [], readers: [] };
  for (const path of paths) {
    const exported = [...new Set(Object.values(await importPlugin(path)).flat())] as Partial<
      Model & Solver
    >[];
    // A model is defined anew from its definition, so that its functions are guarded.
    const definitions = exported
      .map((item) => item?.definition ?? item)
      .filter((item) => has(item, 'density'));
    const solvers = exported.filter((item) => has(item, 'solve') && !has(item, 'solvers'));
    const readers = exported.filter((item) => has(item, 'claims') && has(item, 'read'));
    if (definitions.length + solvers.length + readers.length === 0) {
      throw new InputError(
        `plug-in ${JSON.stringify(path)} exports neither a model { name, density, slopes } ` +
          'nor a solver { name, description, cost, solve } nor a reader { name, claims, read }; a quantity goes among the quantities of its solver',
      );
    }
    plugins.models.push(...definitions.map((item) => defineModel(guarded(item as ModelDefinition, path))));
    plugins.solvers.push(...solvers.map((item) => guarded(item as Solver, path)));
    plugins.readers.push(...readers.map((item) => guarded(item as Reader, path)));
  }
  return plugins;
}

function has(item: unknown, key: string): boolean {
  return typeof item === 'object' && item !== null && key in item;
}

async function importPlugin(path: string): Promise<Record<string, unknown>> {
  await access(path).catch((error) => Promise.reject(fileError(error, 'read', path)));
  await (await import('./plugin-imports')).offerLibraries();
  try {
    return await import(/* @vite-ignore */ pathToFileURL(path).href);
  } catch (error) {
    const unknownEnding = (error as NodeJS.ErrnoException | undefined)?.code === 'ERR_UNKNOWN_FILE_EXTENSION';
    const advice = unknownEnding ? '; this Node needs JavaScript, in a file that ends in .mjs' : '';
    throw new InputError(`plug-in ${JSON.stringify(path)} failed to load: ${firstLine(error)}${advice}`);
  }
}

/** The same object, except that what its functions throw is reported as the plug-in's fault. */
function guarded<Item extends object>(item: Item, path: string): Item {
  const copy = Object.create(item);
  for (const key of [
    'density',
    'slopes',
    'breaks',
    'structure',
    'unavailable',
    'cost',
    'solve',
    'claims',
    'read',
  ]) {
    const method: unknown = Reflect.get(item, key);
    if (typeof method !== 'function') continue;
    const value = (...args: unknown[]) => {
      try {
        return method.apply(item, args);
      } catch (error) {
        if (error instanceof ScreenError) throw error;
        throw new InputError(`${key}() of plug-in ${JSON.stringify(path)} failed: ${firstLine(error)}`);
      }
    };
    Object.defineProperty(copy, key, { value });
  }
  return copy;
}

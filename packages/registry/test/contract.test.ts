import { InputError } from '@screen/core';
import { createRegistry, quantitiesOf } from '@screen/registry';
import { withStrength } from '@screen/structure';
import { describe, expect, test, vi } from 'vitest';
import { S4, screen, toy } from './toy-solvers';

const LENGTH = { quantity: 'correlation-length', screen };
const handed = (solver) => solver.solve.mock.lastCall[0];
/** A solver of the first release: it declares nothing, and would take anything. */
const released = () => toy('released', 1, () => 0, { cost: vi.fn(() => 1) });
const declaring = (declarations) => toy('new', 9, () => 0, declarations);

describe.each([
  ['aperture', S4, 5, 0],
  ['sourceSize', S4, 0.1, 0],
  ['frequencyRatio', S4, 0.75, 1],
  ['layers', S4, [{ screen, distance: 2 }], []],
  ['level', LENGTH, 0.3, 0.5],
])('a problem with %s', (key, bare, value, neutral) => {
  const problem = { ...bare, [key]: value };

  test('is shown only to a solver that supports it', () => {
    const [old, able] = [released(), declaring({ supports: [key] })];
    const { answers, verdicts } = createRegistry(old, able).explain(problem);
    expect(answers[0].solver).toBe('new');
    expect(handed(able)).toEqual(problem);
    expect(old.cost).not.toHaveBeenCalled();
    expect(verdicts[1]).toMatchObject({ outcome: 'declined', detail: `it does not support ${key}` });
  });

  test('is refused if there is none, or if another is asked for by name', () => {
    expect(() => createRegistry(released()).solve(problem)).toThrow(`none supports ${key}`);
    const registry = createRegistry(released(), declaring({ supports: [key] }));
    expect(() => registry.solve(problem, { solver: 'released' })).toThrow(RegExp(`${key}.*: ask for new`));
  });

  test('at its default goes to any solver, without the key', () => {
    const old = released();
    createRegistry(old).solve({ ...bare, [key]: neutral });
    expect(handed(old)).toEqual(bare);
  });

  test('is refused if that is put among the options', () => {
    expect(() => createRegistry(released()).solve(bare, { [key]: value })).toThrow('belongs in the problem');
  });
});

test.each([
  [/level = 1 .* 0 < level < 1/, { ...LENGTH, level: 1 }],
  [/level = "1\/e"/, { ...LENGTH, level: '1/e' }],
  [/aperture = -1 .* 0 ≤ aperture/, { ...S4, aperture: -1 }],
  [/frequencyRatio = 0 /, { ...S4, frequencyRatio: 0 }],
  [/medium = "air" .* plasma, neutral/, { ...S4, frequencyRatio: 2, medium: 'air' }],
  [/layers must be an array/, { ...S4, layers: 3 }],
  [/layers\[0\].distance is missing/, { ...S4, layers: [{ screen }] }],
  [/empty layer/, { ...S4, screen: withStrength(screen, 0), layers: [{ screen, distance: 2 }] }],
  [/"source_size" .* sourceSize/, { ...S4, source_size: 1 }],
  [/"Level" .* level/, { ...LENGTH, Level: 0.3 }],
])('a bad property is refused: %s', (message, problem) => {
  expect(() => createRegistry(released()).solve(problem)).toThrow(message);
});

test('a released solver may have a method named supports', () => {
  const { solve } = createRegistry(declaring({ supports: () => true }));
  expect(solve(S4)[0].solver).toBe('new');
  expect(() => solve({ ...S4, aperture: 1 })).toThrow(InputError);
});

describe("a plug-in's quantity", () => {
  const moment = {
    name: 'moment',
    description: 'a toy',
    abscissa: { name: 'lag', min: 0 },
    parameters: { order: { min: 1, default: 2 } },
    withoutScatter: 1,
  };
  const problem = { quantity: 'moment', screen, at: [0, 1] };
  const [old, own] = [released(), declaring({ quantities: [moment] })];
  const registry = createRegistry(old).with(own);

  test('goes to its solver alone, with its defaults filled in', () => {
    expect(registry.solve(problem).map(({ solver }) => solver)).toEqual(['new', 'new']);
    expect(handed(own)).toEqual({ ...problem, order: 2 });
    registry.solve({ ...problem, order: 3 });
    expect(handed(own).order).toBe(3);
    expect(old.cost).not.toHaveBeenCalled();
    expect(() => registry.solve(S4, { solver: 'new' })).toThrow('does not give the s4');
  });

  test('is known only to the registry that has its solver', () => {
    expect(quantitiesOf(registry)).toContain(moment);
    expect(() => createRegistry(old).solve(problem)).toThrow('quantity = moment is not allowed');
  });

  test('has its points and parameters checked, and its own value at U = 0', () => {
    expect(() => registry.solve({ ...problem, at: [-1] })).toThrow('0 ≤ lag');
    expect(() => registry.solve({ ...problem, order: 0 })).toThrow('1 ≤ order');
    expect(registry.solve({ ...problem, screen: withStrength(screen, 0) })[1].value).toBe(1);
  });

  test.each([
    [/one word/, { name: 'two words' }],
    [/two quantities are named "s4"/, { name: 's4' }],
    [/needs a description/, { description: undefined }],
    [/abscissa .* needs a name/, { abscissa: 'lag' }],
    [/cannot name a parameter at/, { parameters: { at: {} } }],
    [/must be a range/, { parameters: { order: 2 } }],
    [/withoutScatter/, { withoutScatter: Number.NaN }],
  ])('is refused if it is malformed: %s', (message, fault) => {
    expect(() => createRegistry(declaring({ quantities: [{ ...moment, ...fault }] }))).toThrow(message);
  });
});

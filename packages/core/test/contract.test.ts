import { Budget, InputError, meetsTolerance, ScreenError, WorkLimitError } from '@screen/core';
import { describe, expect, test } from 'vitest';

describe('an estimate meets the tolerance', () => {
  test('when its error is that share of its size, or less', () => {
    expect(meetsTolerance({ value: -2, error: 0.5 }, 0.25)).toBe(true);
    expect(meetsTolerance({ value: -2, error: 0.51 }, 0.25)).toBe(false);
  });

  test('against its scale, if it gives one', () => {
    expect(meetsTolerance({ value: 0, error: 1e-7, scale: 1 }, 1e-6)).toBe(true);
    expect(meetsTolerance({ value: 1, error: 1e-7, scale: 0.01 }, 1e-6)).toBe(false);
  });

  test('at zero only if it is exact', () => {
    expect(meetsTolerance({ value: 0, error: 0 }, 1e-6)).toBe(true);
    expect(meetsTolerance({ value: 0, error: 1e-300 }, 1e-6)).toBe(false);
  });

  test('never with an error that is not a number', () => {
    expect(meetsTolerance({ value: 1, error: Number.NaN }, 0.1)).toBe(false);
  });
});

describe('a budget', () => {
  test('adds up the work, without limit by default', () => {
    const budget = new Budget();
    budget.spend(1e15);
    budget.spend(2);
    expect(budget.spent).toBe(1e15 + 2);
  });

  test('allows its limit and stops just past it', () => {
    const budget = new Budget({ maxEvaluations: 10 });
    budget.spend(10);
    expect(() => budget.spend(1)).toThrow(WorkLimitError);
    expect(() => budget.spend(1)).toThrow(ScreenError);
  });

  test('throws the reason of its signal once that is aborted', () => {
    const controller = new AbortController();
    const budget = new Budget({ signal: controller.signal });
    budget.spend(1);
    controller.abort(new Error('enough'));
    expect(() => budget.spend(0)).toThrow('enough');
  });

  test.each([0, -1, Number.NaN, '100'])('refuses the limit %s', (maxEvaluations) => {
    expect(() => new Budget({ maxEvaluations })).toThrow(InputError);
  });
});

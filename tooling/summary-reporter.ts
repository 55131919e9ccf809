import type { Reporter, TestModule } from 'vitest/node';

/** Ends a test run with why any test was skipped and one plain line, for people and for programs that read logs. */
export default class SummaryReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[], unhandledErrors: readonly unknown[]): void {
    const counts = { passed: 0, failed: unhandledErrors.length, skipped: 0, pending: 0 };
    for (const module of modules) {
      const states = [...module.children.allTests()].map((test) => test.result().state);
      for (const test of module.children.allTests('skipped')) {
        const result = test.result();
        if ('note' in result && result.note) console.log(`Skipped "${test.name}": ${result.note}.`);
      }
      for (const state of states) counts[state]++;
      // A file that does not load has no failed test to show for it.
      if (module.state() === 'failed' && !states.includes('failed')) counts.failed++;
    }
    console.log(
      `${counts.passed} passed, ${counts.failed} failed, ${counts.skipped + counts.pending} skipped`,
    );
  }
}

import { ScreenError } from '@screen/core';
import { defineCommand } from '../frame/command';

export default defineCommand({
  description: 'Not written yet.',
  flags: {},
  examples: [],
  async run() {
    throw new ScreenError('link is not written yet');
  },
});

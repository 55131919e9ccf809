// A changelog says what a release has: no commit hashes, and no list of the siblings that moved in step with it.
exports.getReleaseLine = async ({ summary }) => `- ${summary.trim().replace(/\n(?=.)/g, '\n  ')}`;
exports.getDependencyReleaseLine = async () => '';

/** A Vitest reporter that fails the run if a test was skipped or is still to do. */
export default class FailOnSkip {
  onTestRunEnd(modules) {
    for (const { moduleId, children } of modules) {
      for (const { fullName } of children.allTests('skipped')) {
        console.error(`Skipped: ${moduleId} > ${fullName}`);
        process.exitCode = 1;
      }
    }
  }
}

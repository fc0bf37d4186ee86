const ENGINES = ['sqlite', 'postgres', 'mysql'];
const SUITES = ['test/sql/connection/', 'test/sql/contract'];

/** A Vitest reporter that fails the run if a suite left out an engine. Without its server, no test is even registered. */
export default class RequireEngines {
  onTestRunEnd(modules) {
    for (const suite of SUITES) {
      const passed = modules
        .filter(({ moduleId }) => moduleId.includes(suite))
        .flatMap(({ children }) => [...children.allTests('passed')].map(({ fullName }) => fullName));
      for (const engine of ENGINES) {
        if (passed.some((name) => new RegExp(`^[^>]*\\b${engine}\\b[^>]* >`).test(name))) continue;
        console.error(`No test in ${suite} passed on ${engine}.`);
        process.exitCode = 1;
      }
    }
  }
}

import type { Reporter, ReporterName } from "./reporter.js";

export * from "./reporter.js";

export async function loadReporter(name: ReporterName): Promise<Reporter> {
  switch (name) {
    case "text":
      return (await import("./text.js")).textReporter;
    case "concise":
      return (await import("./concise.js")).conciseReporter;
    case "json":
      return (await import("./json.js")).jsonReporter;
    case "sarif":
      return (await import("./sarif.js")).sarifReporter;
    case "github":
      return (await import("./github.js")).githubReporter;
    case "junit":
      return (await import("./junit.js")).junitReporter;
  }
}

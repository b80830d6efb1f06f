/** The tests of the whole repository from its root, or of one package from its folder. */
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** Tests import other packages from their source, so they need no build. */
const conditions = ["@tv/source", "module", "node"];

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** turbo caches each package's results with its log, and `.ci/run` counts them. */
const underTurbo = { reporters: ["dot", "json"], outputFile: ".turbo/vitest.json" };

export default defineConfig({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: {
    setupFiles: [fromRoot("config/seed-properties.ts")],
    isolate: false,
    maxWorkers: "100%",
    ...(process.env.TURBO_HASH && underTurbo),
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["src/**/*.test.ts", "{packages,apps}/*/src/**/*.test.ts"],
          testTimeout: 120_000,
        },
      },
      {
        extends: true,
        test: {
          name: "conformance",
          include: ["apps/conformance/checks/**/*.test.ts"],
          globalSetup: [fromRoot("apps/conformance/checks/support/temporary-folder.ts")],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});

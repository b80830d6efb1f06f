import { defaultClientConditions, defineConfig } from "vite";

export default defineConfig({
  base: "./",
  // In the repository, the packages are read from their source and need no build.
  resolve: { conditions: ["@tv/source", ...defaultClientConditions] },
  worker: { format: "es", rolldownOptions: { checks: { ineffectiveDynamicImport: false } } },
  build: { target: "es2022", chunkSizeWarningLimit: 1500 },
});

import { defaultClientConditions, defineConfig, type Plugin } from "vite";
import { licences } from "./licences.ts";
import manifest from "./package.json" with { type: "json" };

const DEMOS = Object.keys(manifest.dependencies).flatMap((name) => /^@tv\/demo-(.+)/.exec(name)?.[1] ?? []);

/** The plain parts, and the user's own set of `tv serve SET`. */
const UNLISTED = ["mcs51", "own"];

/** Each demo's page is the index with the demo's name on it. The index lists them even without JavaScript. */
const demoPages: Plugin = {
  name: "demo pages",
  enforce: "post",
  generateBundle(_, bundle) {
    const index = bundle["index.html"];
    if (index.type !== "asset") return;
    const html = String(index.source);
    for (const name of [...DEMOS, ...UNLISTED]) {
      this.emitFile({
        type: "asset",
        fileName: `${name}.html`,
        source: html.replace("<body>", `<body data-demo="${name}">`),
      });
    }
    const links = [...DEMOS, "reader"].map((name) => `<li><a href="${name}.html">${name}</a></li>`);
    index.source = html.replace("<!-- demos -->", `<noscript><ul>${links.join("")}</ul></noscript>`);
  },
};

export default defineConfig({
  base: "./",
  logLevel: "warn",
  plugins: [demoPages, licences.collect(), licences.write],
  resolve: { conditions: ["@tv/source", ...defaultClientConditions] },
  worker: {
    format: "es",
    rolldownOptions: { checks: { ineffectiveDynamicImport: false, pluginTimings: false } },
    plugins: () => [licences.collect()],
  },
  build: {
    outDir: "../cli/site",
    emptyOutDir: true,
    target: "es2022",
    reportCompressedSize: false,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { input: ["index.html", "reader.html"], checks: { pluginTimings: false } },
  },
});

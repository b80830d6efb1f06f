/** The TypeScript modules through which the package loads its images. */
import { basename } from "node:path";

const NOTICE = "// Written by scripts/build-images.mjs from the manifests in c/.";

export const boardList = (boards) => `${NOTICE}
import type { Image } from "../image.js";

export const BOARDS = new Map<string, () => Promise<{ images: readonly Image[] }>>([
${boards.map((board) => `["${board}", () => import("./${board}.js")],`).join("\n")}
]);
`;

const imageEntry = ({ name, parts }, index) => `{
parts: ${JSON.stringify(parts)},
hex: hex${index},
debugInfo: async () => (await import("../debug/${name}.js")).debugInfo,
},`;

export const boardModule = (images) => `${NOTICE}
${images.map(({ name }, index) => `import hex${index} from "../../images/${name}.hex?raw";`).join("\n")}
import type { Image } from "../image.js";

export const images: readonly Image[] = [${images.map(imageEntry).join("\n")}];
`;

const identifier = (source) => basename(source).replace(/\W/g, "_");

export const debugModule = ({ name, sources }) => `${NOTICE}
${sources.map((source) => `import ${identifier(source)} from "../../c/${source}?raw";`).join("\n")}
import cdb from "../../images/${name}.cdb?raw";
import type { DebugInfo } from "../image.js";

export const debugInfo: DebugInfo = {
cdb,
sources: {
${sources.map((source) => `"${basename(source)}": ${identifier(source)},`).join("\n")}
},
};
`;

/**
 * A package's built declarations as one text: what it imports, what it declares, and what each entry point exports.
 * How the bundler split them into files, and the names that it made up to join those, are left out.
 */
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true });

/** The bundler writes an inferred type of another package as `_tv_sim.Access`, and tells namesakes apart by `$1`. */
const NAMESPACE_IMPORT = /^import \* as (\w+) from ['"](.+)['"];\n/gm;
const NUMBERED = /(?<=\w)\$\d+\b/g;

const moduleOf = ({ moduleSpecifier }: ts.ImportDeclaration | ts.ExportDeclaration) =>
  (moduleSpecifier as ts.StringLiteral | undefined)?.text;

/** An import's or an export's name, after the one that it has at its source if that is no made-up one. */
function named({ name, propertyName = name }: ts.ImportSpecifier | ts.ExportSpecifier, fromChunk = false) {
  return fromChunk || propertyName.text === name.text ? name.text : `${propertyName.text} as ${name.text}`;
}

/**
 * @param files - The text of each declaration file, by its name.
 * @param entries - The file of each entry point, by its import specifier.
 */
export function apiReport(name: string, files: Record<string, string>, entries: Record<string, string>) {
  const imports = new Map<string, Set<string>>();
  const declarations: string[] = [];
  const exports: Record<string, string[]> = {};
  const addImport = (from: string, what: string) => imports.set(from, (imports.get(from) ?? new Set()).add(what));

  for (const file of Object.keys(files).sort()) {
    let text = files[file].replace(NUMBERED, "");
    for (const [line, namespace, from] of text.matchAll(NAMESPACE_IMPORT)) {
      const member = new RegExp(`\\b${namespace}\\.(\\w+)`, "g");
      text = text.replace(line, "").replace(member, (_, what) => (addImport(from, what), what));
    }
    const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
    const print = (node: ts.Node) => printer.printNode(ts.EmitHint.Unspecified, node, source);
    const own: string[] = [];
    const passedOn: string[] = [];
    for (const statement of source.statements) {
      if (ts.isImportDeclaration(statement)) {
        const from = moduleOf(statement)!;
        const { elements = [] } = (statement.importClause?.namedBindings ?? {}) as ts.NamedImports;
        if (!from.startsWith(".")) for (const element of elements) addImport(from, named(element));
      } else if (ts.isExportDeclaration(statement)) {
        const from = moduleOf(statement);
        if (from && !from.startsWith(".")) passedOn.push(print(statement));
        else own.push(...(statement.exportClause as ts.NamedExports).elements.map((it) => named(it, Boolean(from))));
      } else declarations.push(print(statement));
    }
    exports[file] = [...(own.length > 0 ? [`export { ${own.sort().join(", ")} };`] : []), ...passedOn];
  }

  const code = [
    ...[...imports.keys()]
      .sort()
      .map((from) => `import { ${[...imports.get(from)!].sort().join(", ")} } from "${from}";`),
    ...declarations,
    ...Object.entries(entries).flatMap(([specifier, file]) => [`\n// ${specifier}`, ...exports[file]]),
  ];
  return `# ${name}\n\nGenerated from the built declarations.\n\n\`\`\`ts\n${code.join("\n").trim()}\n\`\`\`\n`;
}

/**
 * Turns a release's API reports into programs that use all that they declare, for `tsc` to compile against today's packages.
 * As in a user's program, each exported name in them means today's. What users only receive may gain members; what they
 * supply may gain only optional ones.
 */
import ts from "typescript";

type Named = ts.Statement & { name: ts.Identifier; typeParameters?: readonly ts.TypeParameterDeclaration[] };

interface Exceptions {
  /** Types that are arguments somewhere, but that only the packages themselves can make. */
  readonly onlyReceived: readonly string[];
  /** Each `Type` or `Type.member` that may have values which the release did not. */
  readonly widened: readonly string[];
}

const isShape = (node: ts.Node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
const has = (node: ts.Node, flag: ts.ModifierFlags) =>
  (ts.getCombinedModifierFlags(node as ts.Declaration) & flag) !== 0;
const list = (nodes: readonly ts.Node[] = []) => nodes.map((node) => node.getText()).join(", ");
/** A parameter that takes its argument apart is a syntax error in a function type. */
const parametersOf = ({ parameters }: ts.SignatureDeclaration) =>
  list(parameters).replace(/\{[^{}]*\}(?=\??: )/g, (_, at) => `argument${at}`);
const generic = (nodes?: readonly ts.Node[]) => (nodes ? `<${list(nodes)}>` : "");

function nameOf(statement: ts.Statement) {
  const { name } = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : (statement as Named);
  return name?.getText();
}

/** The names of the types that users supply, as arguments or from callbacks, and of those that they receive. */
function directions(statements: readonly ts.Statement[]) {
  const [received, supplied] = [new Set<string>(), new Set<string>()];
  const shapes = statements.filter(isShape);
  function visit(node: ts.Node, isSupplied: boolean) {
    const reference = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const [name, seen] = [reference && reference.getText(), isSupplied ? supplied : received];
    if (name && !seen.has(name)) {
      seen.add(name);
      for (const shape of shapes) if (nameOf(shape) === name) visit(shape, isSupplied);
    }
    node.forEachChild((child) => visit(child, isSupplied !== ts.isParameter(child)));
  }
  for (const statement of statements) if (!isShape(statement)) visit(statement, false);
  return { received, supplied };
}

/** A function type is compared strictly, where a method would not be. */
function typeOf(node: ts.SignatureDeclaration | ts.PropertyDeclaration | ts.PropertySignature) {
  const optional = node.questionToken ? " | undefined" : "";
  if (ts.isGetAccessor(node) || !("parameters" in node)) return `(${node.type?.getText() ?? "unknown"})${optional}`;
  return `(${generic(node.typeParameters)}(${parametersOf(node)}) => ${node.type?.getText()})${optional}`;
}

function usesOfClass({ members, typeParameters }: ts.ClassDeclaration, name: string) {
  const instance = name + generic(typeParameters?.map((it) => it.name));
  const open = members.filter(
    (it) => !has(it, ts.ModifierFlags.NonPublicAccessibilityModifier) && it.name?.getText()[0] !== "#",
  );
  return open.flatMap((member) => {
    const start = `${generic(typeParameters)}(it: ${has(member, ts.ModifierFlags.Static) ? `typeof ${name}` : instance}`;
    if (ts.isConstructorDeclaration(member))
      return `${start}) => ${name} satisfies new (${parametersOf(member)}) => ${instance};`;
    const key = member.name!.getText();
    const place = key.startsWith("[") ? `it${key}` : `it.${key}`;
    if (ts.isSetAccessor(member)) return `${start}, to: ${member.parameters[0].type!.getText()}) => (${place} = to);`;
    const type = typeOf(member as ts.PropertyDeclaration);
    const writable = ts.isPropertyDeclaration(member) && !has(member, ts.ModifierFlags.Readonly);
    return [
      `${start}) => ${place} satisfies ${type};`,
      ...(writable ? [`${start}, to: ${type}) => (${place} = to);`] : []),
    ];
  });
}

/**
 * @param reports - The code of each report, by its package's name.
 * @returns A program for each, with a statement to a line.
 */
export function programsAgainst(reports: Record<string, string>, { onlyReceived, widened }: Exceptions) {
  const parsed = Object.entries(reports).map(([name, code]) => {
    // Wording is no promise, though a table's type holds it.
    const text = code.replace(/\babout: ".*";$/gm, "about: string;");
    return { name, statements: ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true).statements };
  });
  const { received, supplied } = directions(parsed.flatMap(({ statements }) => statements));

  function uses(statement: ts.Statement, name: string): string[] {
    if (ts.isClassDeclaration(statement)) return usesOfClass(statement, name);
    if (ts.isFunctionDeclaration(statement)) return [`${name} satisfies ${typeOf(statement)};`];
    const was = statement.getText().replace(new RegExp(`\\b${name}\\b`), `Released_${name}`);
    if (!isShape(statement)) return [was, `${name} satisfies typeof Released_${name};`];
    const given = statement.typeParameters ? `<${statement.typeParameters.map(() => "any").join()}>` : "";
    const [now, then] = [name + given, `Released_${name}${given}`];
    const isSupplied = supplied.has(name) && !onlyReceived.includes(name);
    const wider = widened.filter((it) => it.startsWith(`${name}.`)).map((it) => `"${it.split(".")[1]}"`);
    const isReceived = (received.has(name) || !isSupplied) && !widened.includes(name);
    return [
      was,
      ...wider.map((key) => `(value: ${then}[${key}]): ${now}[${key}] => value;`),
      `(key: keyof ${then}): keyof ${now} => key;`,
      ...(isSupplied || widened.includes(name) ? [`(supplied: ${then}): ${now} => supplied;`] : []),
      ...(isReceived
        ? [`(received: ${now}): ${wider.length ? `Omit<${then}, ${wider.join("|")}>` : then} => received;`]
        : []),
    ];
  }

  return parsed.map(({ name, statements }) => {
    const lines: string[] = [];
    const exported = new Set<string>();
    let entry = "";
    for (const statement of statements.filter(ts.isExportDeclaration)) {
      entry = /\/\/ (\S+)/.exec(statement.getFullText())?.[1] ?? entry;
      for (const { name: outer, propertyName: inner = outer } of (statement.exportClause as ts.NamedExports)
        ?.elements ?? []) {
        const again = exported.has(inner.text) || statement.moduleSpecifier;
        lines.push(`import { ${outer.text} as ${inner.text}${again ? `_${lines.length}` : ""} } from "${entry}";`);
        if (!again) exported.add(inner.text);
      }
    }
    for (const statement of statements.filter((it) => !ts.isExportDeclaration(it))) {
      const declared = nameOf(statement);
      if (declared && exported.has(declared)) lines.push(...uses(statement, declared));
      else lines.push(statement.getText().replace(/^ *(#private|private [^\n]*);$/gm, ""));
    }
    return { name, lines: lines.map((line) => line.replace(/\n */g, " ")) };
  });
}

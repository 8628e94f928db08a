// A build step: writes the JSON Schema of the configuration, from its types and their comments.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

type JSONSchema = Record<string, unknown>;

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const program = ts.createProgram([here("../src/cli/settings/config-file.ts")], {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  lib: ["lib.es5.d.ts"],
  types: [],
});
const checker = program.getTypeChecker();
const definitions: Record<string, JSONSchema> = {};

function describe(symbol: ts.Symbol): JSONSchema {
  const description = ts
    .displayPartsToString(symbol.getDocumentationComment(checker))
    .replace(/\s+/g, " ");
  return description ? { description } : {};
}

/** Returns nothing for a type that JSON cannot hold. */
function schemaOf(type: ts.Type): JSONSchema | undefined {
  if (type.isUnion()) {
    return unionOf(type.types.map(schemaOf).filter((member) => member !== undefined));
  }
  if (type.isLiteral()) return { enum: [type.value] };
  if (type.flags & ts.TypeFlags.BooleanLiteral) {
    return { enum: [checker.typeToString(type) === "true"] };
  }
  if (type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Null)) {
    return { type: checker.typeToString(type) };
  }
  if (!(type.flags & ts.TypeFlags.Object) || type.getCallSignatures().length > 0) return undefined;
  if (checker.isArrayType(type)) {
    return {
      type: "array",
      items: schemaOf(checker.getTypeArguments(type as ts.TypeReference)[0]),
    };
  }
  const values = type.getStringIndexType();
  if (values) return { type: "object", additionalProperties: schemaOf(values) };
  definitions[type.symbol.name] ??= objectOf(type);
  return { allOf: [{ $ref: `#/definitions/${type.symbol.name}` }] };
}

function unionOf(members: JSONSchema[]): JSONSchema | undefined {
  const constants = members.flatMap((member) => (member.enum as unknown[] | undefined) ?? []);
  const choices = [
    ...(constants.length > 0 ? [{ enum: constants }] : []),
    ...members.filter((member) => !member.enum),
  ];
  return choices.length > 1 ? { anyOf: choices } : choices[0];
}

function objectOf(type: ts.Type): JSONSchema {
  const properties: Record<string, JSONSchema> = {};
  for (const property of type.getProperties()) {
    const schema = schemaOf(checker.getTypeOfSymbol(property));
    if (schema) properties[property.name] = { ...describe(property), ...schema };
  }
  // The names of presets are taken in any case.
  const presets = properties.preset?.enum as string[] | undefined;
  presets?.push(...presets.map((name) => name.toLowerCase()));
  const required = type.getProperties().filter(({ flags }) => !(flags & ts.SymbolFlags.Optional));
  return {
    ...describe(type.symbol),
    type: "object",
    properties,
    required: required.map(({ name }) => name),
    additionalProperties: false,
  };
}

const source = program.getSourceFile(here("../src/cli/settings/config-file.ts")) as ts.SourceFile;
const root = source.statements
  .filter(ts.isInterfaceDeclaration)
  .find(({ name }) => name.text === "ConfigFile");
const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  ...objectOf(checker.getTypeAtLocation(root as ts.Node)),
  definitions,
};
mkdirSync(here("../dist"), { recursive: true });
writeFileSync(here("../dist/schema.json"), `${JSON.stringify(schema, null, 2)}\n`);

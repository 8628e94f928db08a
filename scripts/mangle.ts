// Shortens the names of members in the browser bundles.
import terser from "@rollup/plugin-terser";
import type { Plugin } from "rollup";
import ts from "typescript";
import { pruneMethods } from "./prune.js";
import { SHARED_NAME, sharePrivateNames } from "./share-names.js";

/** The files whose members users see. Private ones are not among them. */
const PUBLIC = /src\/(api\/|formatter\/(full|chunks)|core\/)/;

/** Names that are looked up by a string, or in WebAssembly, besides those that a string type has. */
const LOOKED_UP = ["minify", "print", "survey", "memory", "tuple", "ellipsis", "footer", "entries"];

let ownMembers: RegExp | undefined;

/** Matches the members that only our own declarations have, and that no user can reach. */
function findOwnMembers(): RegExp {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", (file) => ts.sys.readFile(file)).config,
    ts.sys,
    ".",
  );
  const program = ts.createProgram(
    ["src/commonjs.ts", "src/core/commonjs.ts", "src/host/web.ts"],
    options,
  );
  const checker = program.getTypeChecker();
  const own = new Set<string>();
  const kept = new Set(LOOKED_UP);
  const isOurs = (symbol: ts.Symbol | undefined): boolean =>
    symbol?.declarations?.every((declaration) => !declaration.getSourceFile().isDeclarationFile) ??
    false;

  function visit(node: ts.Node, isPublic: boolean): void {
    const { parent } = node;
    if (ts.isIdentifier(node) && (parent as ts.NamedDeclaration).name === node) {
      const isMember =
        ts.isClassElement(parent) ||
        ts.isTypeElement(parent) ||
        ts.isParameterPropertyDeclaration(parent, parent.parent);
      if (isMember) (isPublic ? kept : own).add(node.text);
      if (ts.isPropertyAccessExpression(parent) && !isOurs(checker.getSymbolAtLocation(node))) {
        kept.add(node.text);
      }
    }
    if (ts.isObjectBindingPattern(node) || ts.isObjectLiteralExpression(node)) {
      const type = ts.isObjectLiteralExpression(node)
        ? checker.getContextualType(node)
        : checker.getTypeAtLocation(node);
      for (const part of type?.isUnion() ? type.types : [type]) {
        for (const property of part?.getProperties() ?? []) {
          if (!isOurs(property)) kept.add(property.name);
        }
      }
    }
    if (ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal)) kept.add(node.literal.text);
    ts.forEachChild(node, (child) => visit(child, isPublic));
  }
  for (const file of program.getSourceFiles()) {
    if (!file.isDeclarationFile && !file.fileName.includes("host/node")) {
      ts.forEachChild(file, (node) => visit(node, PUBLIC.test(file.fileName)));
    }
  }
  return new RegExp(`^(${[...own, SHARED_NAME].filter((name) => !kept.has(name)).join("|")})$`);
}

export function minify(): Plugin[] {
  const regex = (ownMembers ??= findOwnMembers());
  return [
    pruneMethods((name) => regex.test(name)),
    sharePrivateNames((name) => regex.test(name)),
    terser({
      ecma: 2020,
      compress: {
        passes: 4,
        // Measured: the code compresses better without the rewrites that are turned off here.
        lhs_constants: false,
        sequences: false,
        loops: false,
        inline: 1,
        side_effects: false,
        pure_getters: true,
        unsafe_arrows: true,
        unsafe_methods: true,
      },
      mangle: { properties: { builtins: true, regex } },
    }),
  ];
}

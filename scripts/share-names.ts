// Gives the private members of all classes the same few names, so that the bundle compresses better.
import type { Plugin } from "rollup";
import ts from "typescript";

/** The names that the members get. The minifier shortens them again. */
export const SHARED_NAME = "private\\d+";

interface Use {
  readonly name: ts.Identifier;
  readonly owner: ts.ClassLikeDeclaration;
}

/** @param isOwn Whether a member of this name can be reached only from inside the bundle. */
export function sharePrivateNames(isOwn: (name: string) => boolean): Plugin {
  return {
    name: "share-private-names",
    renderChunk(code) {
      const namesOf = new Map<ts.Node, string[]>();
      let result = "";
      let copied = 0;
      for (const { name, owner } of findPrivateUses(code).filter(({ name }) => isOwn(name.text))) {
        const names = namesOf.get(owner) ?? [];
        namesOf.set(owner, names);
        if (!names.includes(name.text)) names.push(name.text);
        const isShorthand = ts.isBindingElement(name.parent) && !name.parent.propertyName;
        result += `${code.slice(copied, name.getStart())}private${names.indexOf(name.text)}`;
        if (isShorthand) result += `: ${name.text}`;
        copied = name.end;
      }
      return result + code.slice(copied);
    },
  };
}

/** The uses of those members that are only ever reached through `this`, in classes without kin. */
function findPrivateUses(code: string): Use[] {
  const uses: Use[] = [];
  const exposed = new Set<string>();
  const parents = new Set(Array.from(code.matchAll(/\bextends ([\w$]+)/g), ([, name]) => name));

  function visit(node: ts.Node, owner: ts.ClassLikeDeclaration | undefined): void {
    if (ts.isClassLike(node)) {
      owner = node.heritageClauses || !node.name || parents.has(node.name.text) ? undefined : node;
    }
    const member = memberOf(node);
    if (member && ts.isIdentifier(member.name)) {
      if (owner && member.isOfThis) uses.push({ name: member.name, owner });
      else exposed.add(member.name.text);
    }
    ts.forEachChild(node, (child) => visit(child, owner));
  }
  visit(ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true), undefined);
  return uses.filter(({ name }) => !exposed.has(name.text)).sort((a, b) => a.name.end - b.name.end);
}

function memberOf(node: ts.Node): { name: ts.Node; isOfThis: boolean } | undefined {
  const isThis = (from: ts.Node | undefined): boolean => from?.kind === ts.SyntaxKind.ThisKeyword;
  if (ts.isPropertyAccessExpression(node)) {
    return { name: node.name, isOfThis: isThis(node.expression) };
  }
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const { initializer } = node.parent.parent;
    return { name: node.propertyName ?? node.name, isOfThis: isThis(initializer) };
  }
  if ((ts.isClassElement(node) || ts.isObjectLiteralElement(node)) && node.name) {
    return { name: node.name, isOfThis: ts.isClassLike(node.parent) };
  }
  return undefined;
}

// Drops the methods that nothing in a bundle calls, which tree shaking leaves in.
import type { Plugin } from "rollup";
import ts from "typescript";

/** @param isOwn Whether a member of this name can be reached only from inside the bundle. */
export function pruneMethods(isOwn: (name: string) => boolean): Plugin {
  return {
    name: "prune-methods",
    renderChunk(code) {
      for (let unused; (unused = findUnused(code, isOwn)).length > 0;) {
        for (const { pos, end } of unused.reverse()) code = code.slice(0, pos) + code.slice(end);
      }
      // Each `const` has been checked by now, and one keyword compresses better than two.
      return code.replace(/(?<=^\s*(for \()?)const /gm, "let ");
    },
  };
}

function findUnused(code: string, isOwn: (name: string) => boolean): ts.Node[] {
  const methods: [string, ts.Node][] = [];
  const used = new Set<string>();
  /** @param within The method that `node` is in. Its calls of its own name do not make it used. */
  function visit(node: ts.Node, within: string | undefined): void {
    if ((ts.isMethodDeclaration(node) || ts.isGetAccessor(node)) && ts.isClassLike(node.parent)) {
      methods.push([(within = node.name.getText()), node]);
    } else if (ts.isPropertyAccessExpression(node) || ts.isBindingElement(node)) {
      const name = ((ts.isBindingElement(node) && node.propertyName) || node.name).getText();
      if (name !== within) used.add(name);
    }
    ts.forEachChild(node, (child) => visit(child, within));
  }
  visit(ts.createSourceFile("bundle.js", code, ts.ScriptTarget.Latest, true), undefined);
  return methods.filter(([name]) => isOwn(name) && !used.has(name)).map(([, node]) => node);
}

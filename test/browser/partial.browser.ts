import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { useBrowser } from "../support/browser.js";
import { serve } from "../support/server.js";

const [{ text: SCRIPT }] = buildSync({
  stdin: {
    contents: `import { parsePartial } from "json-reflow/partial";
      const options = { syntax: "repair", documents: "embedded" };
      for await (const { say } of parsePartial((await fetch("/reply")).body, options)) {
        document.body.textContent = say;
      }`,
    resolveDir: fileURLToPath(new URL("../..", import.meta.url)),
  },
  ...{ bundle: true, minify: true, format: "esm", write: false },
}).outputFiles;

const FILES = {
  "/": ["text/html", '<body><script type="module" src="/script"></script>'],
  "/script": ["text/javascript", SCRIPT],
};

const openPage = useBrowser();

test("a page shows a reply while it is still arriving", async (t) => {
  const bytes = Buffer.from('Sure:\n```json\n{"say": "Boil wa🫖ter",}\n```');
  const insideTeapot = bytes.indexOf("🫖") + 2;
  let reply;
  const { origin } = await serve(t, ({ url }, response) => {
    const [type, text] = FILES[url] ?? ["application/json", ""];
    response.writeHead(200, { "Content-Type": `${type}; charset=utf-8` });
    if (url === "/reply") (reply = response).write(bytes.subarray(0, insideTeapot));
    else response.end(text);
  });

  const page = await openPage(t, origin);
  assert.equal(await page.getByText("Boil").textContent(), "Boil wa");
  reply.end(bytes.subarray(insideTeapot));
  assert.equal(await page.getByText("ter").textContent(), "Boil wa🫖ter");
});

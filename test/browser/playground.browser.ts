import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { useBrowser } from "../support/browser.js";
import { folderWith } from "../support/folder.js";

const PLAYGROUND = new URL("../../docs/playground/index.html", import.meta.url).href;

const openPage = useBrowser();

function statusSays(page, text) {
  return page.locator("#status", { hasText: text }).waitFor({ timeout: 120_000 });
}

async function downloadFrom(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return download.path();
}

const SELECTED =
  "((area) => area.value.slice(area.selectionStart, area.selectionEnd))(document.activeElement)";

test("formats as one types, by keyboard, and copies and downloads plain text", async (t) => {
  const page = await openPage(t, PLAYGROUND, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.fill("#input", '{"a":[1,2]}');
  await statusSays(page, "11 bytes in, 13 bytes out");
  assert.equal(await page.textContent("#output .json-key"), '"a"');

  await page.focus("[name=preset]:checked");
  await page.keyboard.press("ArrowRight");
  await statusSays(page, "17 bytes out");
  await page.press("#copy", "Enter");
  await statusSays(page, "Copied");
  assert.equal(await page.evaluate("navigator.clipboard.readText()"), '{ "a": [ 1, 2 ] }');
  assert.equal(readFileSync(await downloadFrom(page), "utf8"), '{ "a": [ 1, 2 ] }');
});

test("markup in the input stays text", async (t) => {
  const page = await openPage(t, PLAYGROUND);
  const input = '["<img src=x onerror=alert(1)>"] /*</span><b>*/';
  await page.fill("#input", input);
  await statusSays(page, `${input.length} bytes in`);
  assert.equal(await page.textContent("#output"), input);
  assert.equal(await page.locator("#output :not(span)").count(), 0);
});

test("jumps to an error", async (t) => {
  const page = await openPage(t, PLAYGROUND);
  await page.fill("#input", `[\n${'"😀",\n'.repeat(200)}?]`);
  await statusSays(page, "line 202");
  await page.click("#jump");
  assert.equal(await page.evaluate(SELECTED), "?");
  assert.ok((await page.evaluate("document.activeElement.scrollTop")) > 1000);
});

test("takes a dropped file, and finds an error deep inside it", async (t) => {
  const page = await openPage(t, PLAYGROUND);
  const dataTransfer = await page.evaluateHandle(`(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["[", '"é",\\r\\n'.repeat(300000), "?]"], "big.json"));
    return transfer;
  })()`);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await statusSays(page, "line 300001");
  await page.click("#jump");
  await page.waitForFunction("document.activeElement.id === 'input'");
  assert.equal(await page.evaluate(SELECTED), "?");
});

test("streams a 200 MB file with progress and a capped preview", async (t) => {
  const record = `{ "id": 12345, "text": "${"lorem ipsum ".repeat(14)}" },\n`;
  const count = Math.ceil(200e6 / record.length);
  const folder = folderWith(t, { "big.json": `[${record.repeat(count)}0]` });
  const page = await openPage(t, PLAYGROUND);
  await page.check("[value=MINI]", { force: true });
  await page.setInputFiles("#file", folder.path("big.json"));
  // The page can only answer this in mid-run if it gets turns.
  await page.waitForFunction(
    "((bar) => !bar.hidden && bar.value > 0 && bar.value < bar.max)(document.getElementById('progress'))",
  );
  await statusSays(page, "Only the start is shown");
  assert.ok((await page.textContent("#output")).length < 300_000);
  assert.equal(statSync(await downloadFrom(page)).size, count * (record.length - 6) + 3);
});

test("fits a narrow screen, and follows the colour scheme", async (t) => {
  const backgrounds = new Set();
  for (const colorScheme of ["light", "dark"]) {
    const page = await openPage(t, PLAYGROUND, {
      colorScheme,
      viewport: { width: 340, height: 700 },
    });
    await statusSays(page, "out.");
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 340);
    backgrounds.add(await page.evaluate("getComputedStyle(document.body).backgroundColor"));
  }
  assert.equal(backgrounds.size, 2);
});

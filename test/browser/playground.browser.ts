import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import * as reflow from "../../src/index.js";
import { useBrowser } from "../support/browser.js";
import { shell } from "../support/command.js";
import { folderWith } from "../support/folder.js";

const PLAYGROUND = new URL("../../docs/playground/index.html", import.meta.url).href;

const openPage = useBrowser();

function statusSays(page, text) {
  return page.locator("#status", { hasText: text }).waitFor({ timeout: 120_000 });
}

function errorSays(page, text) {
  return page.locator("#output-pane #reason", { hasText: text }).waitFor({ timeout: 120_000 });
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
  await errorSays(page, "Line 202");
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
  await errorSays(page, "Line 300001");
  await page.click("#jump");
  await page.waitForFunction("document.activeElement.id === 'input'");
  assert.equal(await page.evaluate(SELECTED), "?");
});

test("streams a 200 MB file with progress, and shows its preview first", async (t) => {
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
  await statusSays(page, "Only a preview is shown");
  assert.match(await page.textContent("#output"), /\/\* [\d,]+ more items \*\/\s*]$/);
  assert.equal(statSync(await downloadFrom(page)).size, count * (record.length - 6) + 3);

  await page.uncheck("#preview");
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

test("keeps the output in view on a phone, whichever option is changed", async (t) => {
  const page = await openPage(t, PLAYGROUND, { viewport: { width: 360, height: 640 } });
  for (const control of ["[name=sortKeys]", "[name=duplicateKeys]", ".presets span"]) {
    await page.locator(control).first().click();
    const { y, height } = await page.locator("#output").boundingBox();
    assert.ok(y >= 0 && y + height <= 640 && height > 150, `${control}: ${y}, ${height}`);
  }
});

test("says on a phone that the output covers more options, and leads to them", async (t) => {
  const page = await openPage(t, PLAYGROUND, { viewport: { width: 360, height: 640 } });
  await page.click("#more-options");
  await page.locator("#more-options").waitFor({ state: "hidden" });
  const last = await page.locator("[name=duplicateKeys]").boundingBox();
  assert.ok(
    last.y > 0 && last.y + last.height < (await page.locator("#output-pane").boundingBox()).y,
  );
});

const RECORDS = '{"b": [1, 2.50, 3], "it\'s": {"y": [{}], "x": 1E5}}';

for (const [preset, input, choices, switches] of [
  ["MINI", RECORDS, { syntax: "json" }, ["sortKeys", "duplicateKeys"]],
  ["PRETTY", `${RECORDS}\n[1]`, { documents: "lines", indent: "tab" }, ["slurp", "trailingComma"]],
  ["COMPACT", `${RECORDS} // why`, { indent: "4", width: "14", select: "/it's" }, []],
  ["WIDE", "{a: NaN, /* why */ b: 'x'}", { syntax: "loose" }, ["stripComments"]],
  ["TABLE", '[[1,"\\u6771"],[200,"[3]"]]', { width: "16" }, ["unescape", "expandStrings"]],
  ["COMPACT", `[${"1000,".repeat(99)}0]`, { width: "20" }, ["preview"]],
  ["PRETTIER", RECORDS, { syntax: "json", width: "30" }, []],
  ["PRETTY", `at ten: ${RECORDS}.`, { documents: "embedded" }, []],
  ["MINI", "Here: {a: 1,}. Enjoy!", { documents: "extract", syntax: "repair" }, []],
]) {
  test(`the command and options shown give what the page gives: ${preset}, ${Object.values(choices)}`, async (t) => {
    const page = await openPage(t, PLAYGROUND, {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await page.check(`[value=${preset}]`, { force: true });
    for (const [name, value] of Object.entries(choices)) {
      await page[/width|select/.test(name) ? "fill" : "selectOption"](`[name=${name}]`, value);
    }
    for (const name of switches) await page.check(`[name=${name}]`);
    await page.fill("#input", input);
    await statusSays(page, `${input.length} bytes in`);
    const shown = await page.textContent("#output");

    const copied = async (button) => {
      await page.click(button);
      return page.evaluate("navigator.clipboard.readText()");
    };
    const { root } = folderWith(t, { "input.json": input });
    assert.equal(shell(await copied("#copy-command"), root).stdout.trimEnd(), shown.trimEnd());
    const options = new Function(preset, `return ${await copied("#copy-code")}`)(reflow[preset]);
    assert.equal(reflow.format(input, options), shown);
  });
}

for (const [input, labels, expected] of [
  ["[1, /* a */]", ["Allow comments and trailing commas"], "[1]"],
  ["[1] [2]", ["Read many documents"], "[1]\n[2]\n"],
  ["{a: NaN}", ["Keep it as written (loose)", "Repair it"], "{a:NaN}"],
  ['{"a": 1 "b": 2}', ["Repair it"], '{"a":1,"b":2}'],
  ['10:00 got { "a": 1 }', ["Format the JSON inside the text"], '10:00 got {"a":1}'],
  ["Here it is: {a: 1}. Enjoy!", ["Extract and repair the JSON"], '{"a":1}\n'],
]) {
  test(`offers a way to read ${input}`, async (t) => {
    const page = await openPage(t, PLAYGROUND);
    await page.check("[value=MINI]", { force: true });
    await page.selectOption("[name=syntax]", "json");
    await page.fill("#input", input);
    await page.locator("#remedies button", { hasText: labels[0] }).waitFor();
    await page.waitForFunction("!output.textContent.includes('Lofoten')");
    assert.deepEqual(await page.locator("#remedies button").allTextContents(), labels);
    assert.doesNotMatch(await page.textContent("#reason"), /syntax:|documents:/);
    await page.click("#remedies button");
    await statusSays(page, `${input.length} bytes in`);
    assert.equal(await page.textContent("#output"), expected);
    assert.ok(await page.isHidden("#failure"));
  });
}

test("lists repairs with their lines", async (t) => {
  const page = await openPage(t, PLAYGROUND);
  await page.selectOption("[name=syntax]", "repair");
  await page.fill("#input", '{\n"a": True\n"b": 1}');
  await statusSays(page, "2 repairs");
  assert.deepEqual(await page.locator("#repairs li").allTextContents(), [
    "Line 2: Replaced a literal of another language",
    "Line 3: Added a missing comma",
  ]);
});

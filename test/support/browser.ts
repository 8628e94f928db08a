import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error("Install Chromium, or set CHROMIUM to its path");
  return found;
}

/** Starts a browser for the tests of a file. Returns the function that opens a page for one test. */
export function useBrowser() {
  let browser;
  before(async () => {
    browser = await chromium.launch({
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic"],
    });
  });
  after(() => browser.close());

  return async (context, url, options = {}) => {
    const page = await (await browser.newContext(options)).newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    context.after(async () => {
      await page.context().close();
      if (errors.length > 0) throw errors[0];
    });
    await page.goto(url);
    return page;
  };
}

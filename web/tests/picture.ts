// Takes the picture of the README.

import { join } from "node:path";

import { ROOT, test } from "./driver";

test.use({ viewport: { width: 1240, height: 810 }, deviceScaleFactor: 1.5 });

test("picture", async ({ app, page }) => {
  await app.ask();
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path: join(ROOT, "docs/page.png") });
});

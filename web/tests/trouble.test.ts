// Whatever goes wrong, the page says so, keeps the input and goes on.

import { Driver, ENDLESS, expect, test } from "./driver";

/** It needs hundreds of megabytes. */
const GREEDY = "family box(7,7,7) --eliminate never";

async function expectUsable(app: Driver): Promise<void> {
  await app.ask("check 'x^2, y^3'");
  await expect(app.statement).toContainText("length 6");
}

test("long work shows its progress, and stops", async ({ app, page }) => {
  await app.start(ENDLESS);
  await expect(page.locator("#progress")).toContainText(/[1-9]\d* million steps/);
  await app.button("Stop").click();
  await expect(app.answer).toContainText("Stopped");
  await expect(page.getByLabel("Length")).toHaveValue("60");
  await app.button("Run again").click();
  await expect(app.button("Stop")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(app.answer).toContainText("Stopped");
  await expectUsable(app);
});

test("a newer request replaces an older one, whose answer is never shown", async ({ app, page }) => {
  await app.start(ENDLESS);
  await expect(app.button("Stop")).toBeVisible();
  await app.ask("locus box(2,2)");
  const strays = await page.evaluate(async () => {
    const field = document.querySelector("#option-family") as HTMLTextAreaElement;
    const title = () => document.querySelector("#answer h2")?.textContent;
    const found: string[] = [];
    const look = () =>
      title() !== undefined && !field.value.includes(`name: ${title() ?? ""}\n`) && found.push(field.value);
    new MutationObserver(look).observe(document.body, { childList: true, subtree: true });
    // Each request overtakes the last one at another point of its way.
    for (let count = 0; count < 14; count++) {
      field.value = `name: number ${count}\norder_ideal: box(2,${2 + (count % 3)})`;
      field.dispatchEvent(new Event("input"));
      look();
      field.form?.requestSubmit();
      await new Promise((done) => setTimeout(done, count ** 2));
    }
    return found;
  });
  expect(strays).toEqual([]);
  await expect(app.answer.getByRole("heading", { level: 2 })).toHaveText("number 13");
});

test("a limit gives a message, and what was proved", async ({ app, page }) => {
  await app.ask(`${ENDLESS} --timeout 0.2`);
  await expect(page.getByRole("alert")).toContainText("no answer within the time limit");
  await app.ask("locus box(2,2,2) --components --max-work 3");
  await expect(page.getByRole("alert")).toContainText("This answer is partial");
  await expect(app.statement).toBeVisible();
  await app.ask(`${GREEDY} --max-memory 20M`);
  await expect(page.getByRole("alert")).toContainText(/A limit was reached.*memory/);
  await app.ask("survey -n 2 --length 3 --out here");
  await expect(page.getByRole("alert")).toContainText("on the command line only");
  await expectUsable(app);
});

test("a lack of memory gives a message", async ({ playwright, launchOptions, baseURL }) => {
  // 48 MB, in pages of 64 kB.
  const browser = await playwright.chromium.launch({ ...launchOptions, args: ["--js-flags=--wasm-max-mem-pages=768"] });
  const app = new Driver(await browser.newPage({ baseURL }));
  await app.ask(GREEDY);
  await expect(app.page.getByRole("alert")).toContainText("the browser has no more memory");
  await expect(app.family).toHaveValue("box(7,7,7)");
  await expectUsable(app);
  await browser.close();
});

test("a crash gives a message", async ({ app, page }) => {
  await app.ask();
  // The module calls this, so the error passes through it.
  await page.workers()[0]?.evaluate(() => {
    TextDecoder.prototype.decode = () => {
      throw new RangeError("Maximum call stack size exceeded");
    };
  });
  await app.family.fill("box(2,3)");
  await expect(page.getByRole("alert")).toContainText("the library has crashed");
  await expect(app.family).toHaveValue("box(2,3)");
  await expectUsable(app);
});

test("a library that cannot be loaded gives a message", async ({ page }) => {
  await page.route("**/*.bin", (route) => route.fulfill({ status: 404 }));
  await new Driver(page).ask();
  await expect(page.getByRole("alert")).toContainText("the library could not be loaded");
});

test("bad input is marked where it is", async ({ app, page }) => {
  const long = Array.from({ length: 60 }, (_, k) => `x^${k + 2}`).join(" + ");
  const cases = [
    ["locus 1,x,x*y", "family", "x*y"],
    ["check '# α and 𝔸\nx² − y,\n𝑦^2 + ) x'", "generators", ")"],
    [`check '${long} ? ${long}'`, "generators", "?"],
    ["locus box(2,2) --field GF(6)", "field", "GF(6)"],
    ["specialise box(2,2) --at c41=1,c99=2", "at", "c99"],
    ["strata 'x^2-t, y' --parameters t --constraints t-u", "constraints", "u"],
  ];
  for (const [line = "", key = "", cause = ""] of cases) {
    await app.ask(line);
    await expect(page.locator(`[data-key=${key}] mark`), line).toHaveText(cause);
    await expect(page.locator("[aria-invalid]")).toHaveId(`option-${key}`);
    await expect(page.locator("[aria-invalid]")).toBeVisible();
  }
  await page.getByLabel("Timeout").fill("soon");
  await expect(page.getByLabel("Timeout")).toHaveAttribute("aria-invalid", "true");
  await app.ask("locus box(2,2) --feild QQ");
  await expect(page.getByLabel("Command line")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Command line").fill("borderlocus locus 'box(2,2)' --field QQ");
  await page.keyboard.press("Enter");
  await expect(app.statement).toBeVisible();
  await page.goto("index.html#locus%2");
  await expect(page.getByRole("alert")).toContainText("the address is damaged");
});

test("text from a link or a file stays text", async ({ app, page }) => {
  const text = String.raw`<img src=x> <b>$\href{x}{y}$</b> [a](b) &amp;`;
  const family = `name: |\n  ${text}\ndescription: |\n  ${text}\norder_ideal: [1, x, y]`;
  const expectPlain = async () => {
    await expect(app.answer).toContainText(text);
    await expect(page.locator("main img, main b, a[href=x], a[href=b]")).toHaveCount(0);
  };
  await app.ask(`check '${text}'`);
  await expectPlain();
  await app.ask(`family '${family}' --format text`);
  await expectPlain();
  await app.ask("locus 1");
  await app.openFile("<b>.yaml", Buffer.from(family));
  await expect(app.answer.getByRole("heading", { level: 2 })).toHaveText(text);
  await expectPlain();
});

test("a long text or a long report does not stall it", async ({ app, page }) => {
  await app.ask();
  await app.openFile("long.yaml", Buffer.from(`${"# a remark\n".repeat(8000)}name: Long\norder_ideal: [1, x]`));
  await expect(app.answer).toContainText("too long for a link");
  await page.reload();
  await expect(app.answer.getByRole("heading", { level: 2 })).toHaveText("Long");
  await app.ask("family box(3,3,3) --only relations --full");
  const lines = app.answer.getByRole("listitem");
  const first = await lines.count();
  await page.getByRole("button", { name: "Show more" }).click();
  expect(await lines.count()).toBeGreaterThan(first);
});

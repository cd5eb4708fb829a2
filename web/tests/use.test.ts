import { readFileSync } from "node:fs";
import { join } from "node:path";

import { AxeBuilder } from "@axe-core/playwright";

import { expect, program, ROOT, test } from "./driver";

test("it opens on Example 5.5 of the paper, and every example has an answer", async ({ app, page }) => {
  await app.ask();
  await expect(app.statement.locator("annotation").first()).toHaveText("1 - c_{41}c_{42} = 0");
  await expect(page.locator("#drawing [aria-pressed=true]")).toHaveText(["y", "xy", "1", "x"]);
  await expect(page.locator("#drawing .cell.border")).toHaveText(["y2", "xy2", "x2y", "x2"]);
  await expect(page.locator("#hilbert")).toHaveText("Hilbert function (1, 2, 1)");
  for (const example of await page.getByRole("navigation").getByRole("link").all()) {
    await example.click();
    await expect(example).toHaveAttribute("aria-current", "true");
    await expect(app.statement).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});

test("the drawing stays an order ideal, and the text follows it both ways", async ({ app, page }) => {
  await app.ask("locus box(2,2)");
  await app.cell("x^3*y").click();
  await expect(app.family).toHaveValue("1, x, y, x^2, x*y, x^3, x^2*y, x^3*y");
  await expect(page.locator("#hilbert")).toContainText("(1, 2, 2, 2, 1)");
  await app.cell("y").click();
  await expect(app.family).toHaveValue("1, x, x^2, x^3");
  expect(app.line).toBe("locus '1, x, x^2, x^3' --vars x,y");
  await app.cell("1").click();
  await expect(app.family).toHaveValue("1");
  await app.cell("x^4*y^2").click();
  await expect(app.family).toHaveValue("divisors(x^4*y^2)");
  await app.family.fill("divisors(u^2, v)");
  await expect(page.locator("#drawing [aria-pressed=true]")).toHaveText(["v", "1", "u", "u2"]);
  await app.ask("strata 'x^2 - t, y' --parameters t");
  await page.reload();
  await app.button("Draw an order ideal instead").click();
  await expect(app.cell("1")).toBeFocused();
  expect(app.line).toBe("strata 1 --vars x,y");
});

test("cubes are added by layer and by face", async ({ app, page }) => {
  await app.ask("locus 1,x,y");
  await page.getByLabel("3 variables").check();
  await page.getByRole("radiogroup", { name: "Layer" }).getByLabel("z").check();
  await app.cell("x*z").click();
  await expect(app.family).toHaveValue("1, x, y, z, x*z");
  await expect(page.locator("#hilbert")).toContainText("(1, 3, 1)");
  await page.locator("#drawing .face-1").last().click();
  await expect(app.family).toHaveValue("1, x, y, z, x*y, x*z, y*z, x*y*z");
  await page.getByLabel("2 variables").check();
  await expect(app.family).toHaveValue("1, x, y, x*y");
});

test("the choices are those of the library, and go into the address", async ({ app, page }) => {
  const schema = JSON.parse(program("schema request").stdout) as { $defs: Record<string, { enum: string[] }> };
  await app.ask();
  const property = page.getByLabel("Property", { exact: true });
  await expect(property.locator("option")).toHaveText(schema.$defs.Properties?.enum ?? []);
  await property.selectOption("strict-gorenstein");
  await page.getByLabel("Components", { exact: true }).check();
  await page.getByLabel("Field").fill("GF(7)");
  await expect(app.statement).toContainText("\\mathbb{F}_{7}");
  expect(app.line).toBe("locus '1, x, y, xy' --property strict-gorenstein --components --field GF(7)");
  await expect(app.answer.getByRole("table")).toBeVisible();
  await page.getByRole("radio", { name: "strata" }).check();
  await page.locator("#option-property").click();
  await page.getByLabel("locally-ci").check();
  await expect(app.answer.getByRole("columnheader", { name: "local CI" })).toBeVisible();
  expect(app.line).toBe("strata '1, x, y, xy' --property strict-gorenstein,locally-ci --field GF(7)");
});

test("Back, Forward and a copied link give the same request", async ({ app, page }) => {
  await app.ask("locus box(2,2) --seed 18446744073709551615");
  for (const text of ["box(2,3)", "box(3,3)"]) {
    await app.family.fill(text);
    await app.settled();
  }
  expect(await app.copied("Copy link")).toContain("index.html#locus%20box(3,3)%20--seed%2018446744073709551615");
  await page.goBack();
  await expect(app.family).toHaveValue("box(2,2)");
  await page.goForward();
  await expect(app.family).toHaveValue("box(3,3)");
  await page.reload();
  await expect(app.statement).toContainText("\\operatorname{box}(3,");
});

test("a witness, an example or typed values show that member", async ({ app, page }) => {
  await app.ask();
  await page.getByRole("link", { name: "c41 = 1, c42 = 1" }).click();
  await expect(app.statement).toContainText("is not a strict complete intersection");
  await page.getByLabel("Values of the parameters").fill("c41 = 2, c42 = 1");
  await expect(app.statement).toContainText("is a strict complete intersection");
  await app.ask("locus box(2,2) --property reduced");
  await page.getByRole("listitem").filter({ hasText: "It holds" }).getByRole("link").click();
  await expect(app.statement).toContainText("is reduced");
  await app.ask("locus box(2,2) --property weak-lefschetz");
  await page.getByRole("link", { name: "the origin" }).click();
  await expect(app.statement).toContainText(/length 4 that is a strict complete.*has the weak Lefschetz property/);
  await app.ask("locus 'y^2 - a*x*y - 1, x^2 - b*x*y - x' --parameters a,b");
  await app.answer.getByRole("row").last().getByRole("link").click();
  await expect(app.statement).toContainText("length 3");
  await app.ask("locus 'field: GF(5)\norder_ideal: [1, x, y, xy]' --components");
  await app.answer.getByRole("table").getByRole("link").click();
  await expect(app.statement).toContainText(/\\mathbb\{F\}_\{5\}.*length 4 that is not a strict/);
});

test("an example keeps its variables, and a drawing the field of its text", async ({ app }) => {
  await app.ask("strata 'xy^2 - t^2 + 2, z^2' --parameters t --vars z,xy --invariant distinct-points");
  await app.answer.getByRole("row").last().getByRole("link").click();
  await expect(app.statement).toContainText("length 4");
  expect(app.line).toContain("--vars z,xy");
  await app.ask("locus 'field: GF(2)\norder_ideal: [1, x, y, xy]'");
  await app.cell("x^2").click();
  await expect(app.statement).toContainText("\\mathbb{F}_{2}");
  expect(app.line).toBe("locus '1, x, y, x^2, x*y' --field GF(2)");
});

test("a changed command line has no answer until it is run, and values replace a sample", async ({ app, page }) => {
  await app.ask();
  await page.getByLabel("Command line", { exact: true }).fill("borderlocus specialise 1,x,y,xy --sample 2");
  await expect(app.statement).toHaveCount(0);
  await app.button("Run").click();
  await expect(app.answer.getByRole("table")).toBeVisible();
  await page.getByLabel("Values of the parameters").fill("c41=1,c42=1");
  await expect(app.statement).toContainText("is not a strict complete intersection");
  expect(app.line).toBe("specialise 1,x,y,xy --at c41=1,c42=1");
});

test("parts unfold, and the options that a report suggests are links", async ({ app, page }) => {
  await app.ask();
  await expect(page.locator(".matrix")).toHaveCount(0);
  await page.getByRole("heading", { name: "The minors" }).click();
  await expect(page.locator(".matrix")).toBeVisible();
  await page.getByRole("link", { name: "--components" }).click();
  await expect(page.getByLabel("Components", { exact: true })).toBeChecked();
  await expect(page.locator(".matrix")).toBeVisible();
});

test("a file or a pasted ideal is read, however it was saved", async ({ app, page }) => {
  await app.ask();
  const text = readFileSync(join(ROOT, "families/six-points.yaml"), "utf8");
  await app.openFile("six.yaml", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"));
  await expect(app.answer.getByRole("heading", { name: "Six points, one of them moving" })).toBeVisible();
  await app.openFile("paper.pdf", Buffer.from("%PDF-1.5"));
  await expect(page.getByRole("alert")).toContainText("the file is a PDF, not text");
  await expect(app.family).toHaveValue(text);
  await app.family.fill("ring r = 0, (x,y), dp;\nideal I = x2 - y, y3; // it's Singular's");
  await app.settled();
  await page.getByRole("radio", { name: "check" }).check();
  await expect(app.statement).toContainText("length 6");
  await page.reload();
  await expect(app.statement).toContainText("length 6");
});

test("the keyboard alone draws, and exports", async ({ app, page }) => {
  await app.ask();
  const tabTo = async (name: RegExp) => {
    const focused = () => page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent);
    for (let count = 0; count < 30 && !name.test((await focused()) ?? ""); count++) await page.keyboard.press("Tab");
  };
  await tabTo(/^1$/);
  for (const key of ["ArrowRight", "ArrowRight", "Space", "ArrowUp", "Space"])
    await page.keyboard.press(key, { delay: 200 });
  await expect(app.family).toHaveValue("1, x, y, x^2, x*y, x^2*y");
  await app.settled();
  await expect(app.cell("x^2*y")).toBeFocused();
  await expect(page.locator("#announcement")).toContainText("fails exactly where");
  await tabTo(/^Export$/);
  await page.keyboard.press("Enter");
  await expect(page.locator("#take-text")).toContainText("\\begin{proposition}");
  await page.keyboard.press("Escape");
  await expect(app.button("Export")).toBeFocused();
});

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 360],
] as const) {
  test(`it is accessible and fits, ${colorScheme} and ${width} wide`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    for (const line of [
      "locus box(2,2,2) --property strict-gorenstein",
      "strata 'x^2-t*y, t*y^2-x' --parameters t",
      "check x^2+",
    ]) {
      await app.ask(line);
      await page.locator("details").evaluateAll((all: HTMLDetailsElement[]) => all.map((it) => (it.open = true)));
      const { violations } = await new AxeBuilder({ page }).exclude(".katex-html").analyze();
      expect(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html ?? ""}`),
        line,
      ).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), line).toBeLessThanOrEqual(width);
    }
  });
}

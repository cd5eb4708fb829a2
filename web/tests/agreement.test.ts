// The page has 32-bit addresses, one thread and no unwinding, and must still write what the program writes.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { expect, program, ROOT, test } from "./driver";

const file = (path: string) => `'${readFileSync(join(ROOT, path), "utf8").replaceAll("'", "'\\''")}'`;

const REQUESTS = [
  "locus 1,x,y,xy",
  "locus 'box(3,3)' --components",
  "locus 'box(2,2,2)' --components",
  "locus 'box(2,2,2)' --property strict-gorenstein --field 'GF(2)'",
  "locus 'box(2,2,2,2)' --equations-only",
  "locus 1,x,y,xy --property all",
  "locus 1,x,y --property reduced --scheme full",
  "locus 'box(2,3)' --all-minors --field 'GF(9)'",
  "locus 'box(2,3)' --seed 18446744073709551615 --field 'GF(4294967311)'",
  "locus 'box(2,2)' --max-work 5000 --max-memory 8G --timeout 1000",
  "locus 'y^2 - a*x*y - 1, x^2 - b*x*y - x' --parameters a,b --components",
  `locus ${file("families/square-circle.yaml")}`,
  `locus ${file("families/twisted-cubic.yaml")}`,
  "strata 'x^2 - t*y, t*y^2 - s*x' --parameters s,t --bases",
  "strata 'x^2 - t*y, y^2 - i*x + t' --parameters t --field 'QQ[i]/(i^2+1)' --property reduced",
  "strata 1,x,y,xy --property strict-ci,locally-ci",
  `strata ${file("families/hesse.yaml")}`,
  `strata ${file("families/six-points.yaml")} --property all`,
  "family 'box(2,2,2)'",
  "family '1,x,y,x^2,y^2' --smallest",
  "family 1,x,y,xy --scheme full --eliminate never",
  "specialise 1,x,y,xy --at c41=4294967296,c42=1/4294967296",
  "specialise 'box(2,3)' --sample 4 --on-locus --seed 4294967297",
  "specialise 'box(2,2,2)' --sample 3 --field 'GF(9223372036854775783)'",
  "specialise 'x^2 - t*y, t*y^2 - x' --parameters t --at t=3",
  `specialise ${file("families/six-points.yaml")} --at t=3 --limit`,
  "check 'y^3-x^2, x^3-x^2*y, x^2*y^2' --tangent-space",
  "check 'x+2*y+2*z+2*w-1, x^2+2*y^2+2*z^2+2*w^2-x, 2*x*y+2*y*z+2*z*w-y, y^2+2*x*z+2*y*w-z'",
  "check 'x^2 - 340282366920938463463374607431768211507*y, y^3 - x/18446744073709551629 - 1'",
  "check 'x^60 - 1' --evidence verdicts",
  "check 'x^40 - x - 1, y^2 - x' --field 'GF(2305843009213693951)' --evidence verdicts",
  "check 'x^8 + a*x + 1, y^2 - x' --field 'GF(256)'",
  "check 'x^2 - s*y, y^2 - t*x - 1' --field 'QQ(s,t)'",
  "check 'x^2 - y^3 + x^4, x*y - y^4' --local",
  `check --points ${file("ideals/example-4.6.csv")}`,
  "strata 'x^3 + y^3 + z^3 + t*x*y*z' --parameters t --inverse-system",
  "check 'x^2*y + z^3' --inverse-system --dual-generators",
  "strata 'box(2,3)' --invariant betti,jordan-type,tangent-dimension",
  "check 'x^3, y^3, z^3, x*y*z' --invariant betti --property weak-lefschetz",
  "locus 1,x,y,xy --constraints 'c41 = c42'",
  "strata 'box(2,3)' --where 'not strict-ci' --components",
  "family 1,x,y --scheme full --constraints supported-at-origin --components",
  "enumerate -n 3 --ci-type 2,2,2 --up-to-symmetry",
  "enumerate -n 2 --length 200 --count",
];

test("its JSON is that of the command line", async ({ app }) => {
  for (const request of REQUESTS) {
    const line = `${request} --format json`;
    const { stdout, stderr, status } = program(line);
    expect(status, `${request}\n${stderr}`).toBe(0);
    await app.ask(line);
    await expect(app.page.getByRole("alert"), request).toHaveCount(0, { timeout: 1 });
    expect.soft(await app.copied("Copy"), request).toBe(stdout);
  }
});

test("every report is typeset, with all its parts", async ({ app }) => {
  for (const request of REQUESTS.filter((it, at) => !it.startsWith("enumerate") && at % 3 === 1)) {
    await app.ask(request);
    await expect(app.statement.first(), request).toBeVisible();
    await app.answer.locator("details").evaluateAll((all: HTMLDetailsElement[]) => all.map((it) => (it.open = true)));
    await expect(app.answer.locator("details > div:empty"), request).toHaveCount(0);
    await expect(app.answer.locator("code.formula"), request).toHaveCount(0, { timeout: 1 });
  }
});

test("what is exported is what its command line writes", async ({ app, page }) => {
  await app.ask("locus 'box(2,3)' --components");
  await app.button("Export").click();
  const choices = [
    ["", "latex"],
    ["components", "latex"],
    ["", "json"],
    ["witnesses", "json"],
    ["", "singular"],
    ["definitions", "macaulay2"],
  ];
  for (const [part = "", format = ""] of choices) {
    await page.locator("#take-part").selectOption(part);
    await page.locator("#take-format").selectOption(format);
    await expect(page.locator("#take-line")).toContainText(`--format ${format}${part && ` --only ${part}`}`);
    const line = await app.copied("Copy the command line");
    expect(await app.copied("Copy"), line).toBe(program(line.replace(/^borderlocus /, "")).stdout);
  }
  await page.locator("#take-format").selectOption("csv");
  await expect(page.getByRole("alert")).toContainText("cannot be written as csv");
});

test("a part is downloaded from its heading", async ({ app, page }) => {
  await app.ask();
  await app.button("Export: Witnesses").click();
  await page.getByLabel("A whole document").check();
  await expect(page.locator("#take-text")).toContainText("\\documentclass");
  const [download] = await Promise.all([page.waitForEvent("download"), app.button("Download").click()]);
  expect(download.suggestedFilename()).toBe("witnesses.tex");
  const { stdout } = program("locus '1, x, y, xy' --format latex --standalone --only witnesses");
  expect(readFileSync(await download.path(), "utf8")).toBe(stdout);
});

// Prints the size of the page, the time to its first answer, and its speed beside the program on one thread.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { Driver, expect, program, ROOT, test } from "./driver";

/** Each figure is the least of so many runs, since other work only adds to a time. */
const RUNS = 3;
const JOBS = [
  "locus 'box(2,2,2)' --components",
  "locus '1,x,y,z,x^2' --property reduced --only witnesses",
  "strata 'x^2+a*y^2+b*x*y+c*x+1, d*x*y+e*y^2+f*y+x' --parameters a,b,c,d,e,f",
  "specialise 'box(2,2,2)' --sample 200",
  "check 'x^5+3*y*z-7*x+1, y^5-2*x*z^2+5*y-3, z^5+x*y^2+11*z-2' --evidence verdicts",
  "check 'x^1000 - x - 1' --field 'GF(32003)' --evidence verdicts",
  "check 'x^500 - x - 1' --field 'GF(2305843009213693951)' --evidence verdicts",
];

declare global {
  interface Window {
    /** When the last answer appeared, and when its work began, in milliseconds since the page was asked for. */
    times: Record<string, number>;
  }
}

function watch() {
  window.times = {};
  new MutationObserver(([change]) => {
    window.times[(change?.target as HTMLElement).dataset.state ?? ""] = performance.now();
  }).observe(document, { subtree: true, attributeFilter: ["data-state"] });
}

async function least(time: () => Promise<number> | number): Promise<number> {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await time());
  return Math.round(Math.min(...times));
}

test("size", () => {
  const files = readdirSync(join(ROOT, "web/dist"), { recursive: true, withFileTypes: true }).filter((it) =>
    it.isFile(),
  );
  const sizes = files.map((file) => gzipSync(readFileSync(join(file.parentPath, file.name))).length);
  const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(2)} MB`;
  console.log(`all files: ${megabytes(sizes.reduce((a, b) => a + b))}; the library: ${megabytes(Math.max(...sizes))}`);
});

test("first answer", async ({ browser, baseURL }) => {
  const time = await least(async () => {
    // A new page of the browser has an empty cache.
    const page = await browser.newPage({ baseURL });
    await page.addInitScript(watch);
    await new Driver(page).ask();
    const { answered = NaN } = await page.evaluate(() => window.times);
    await page.close();
    return answered;
  });
  console.log(`first answer: ${time} ms`);
});

test("speed", async ({ app, page }) => {
  await page.addInitScript(watch);
  console.log("| request | page | program | ratio |\n|---|--:|--:|--:|");
  for (const job of JOBS) {
    const line = `${job} --format json`;
    const ours = await least(async () => {
      await app.ask("schema request");
      await app.ask(line);
      await expect(page.getByRole("alert")).toHaveCount(0);
      const { working = NaN, answered = NaN } = await page.evaluate(() => window.times);
      return answered - working;
    });
    const native = await least(() => {
      const start = performance.now();
      expect(program(`${line} --threads 1`).status).toBe(0);
      return performance.now() - start;
    });
    console.log(`| \`${job}\` | ${ours} ms | ${native} ms | ${(ours / native).toFixed(1)} |`);
  }
});

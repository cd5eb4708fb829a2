// What the tests do on the page, and the program that they compare it with.

import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

import { test as base, expect, type Page } from "@playwright/test";

export const ROOT = resolve(import.meta.dirname, "../..");
const PROGRAM = resolve(ROOT, process.env.BORDERLOCUS ?? "target/debug/borderlocus");

/** Runs the program with these arguments, as a shell reads them. */
export function program(line: string): { stdout: string; stderr: string; status: number | null } {
  const outcome = spawnSync("sh", ["-c", `exec "$0" ${line}`, PROGRAM], { encoding: "utf8", maxBuffer: Infinity });
  if (outcome.status === 127) throw new Error(`there is no ${PROGRAM}; run cargo build, or set BORDERLOCUS`);
  return outcome;
}

/** It takes years, in little memory. */
export const ENDLESS = "enumerate -n 4 --length 60 --up-to-symmetry --count";

export class Driver {
  constructor(readonly page: Page) {}

  get answer() {
    return this.page.locator("#answer");
  }

  get statement() {
    return this.page.locator(".proposition");
  }

  get family() {
    return this.page.getByLabel("Order ideal or family");
  }

  /** The command line in the address. */
  get line(): string {
    return decodeURIComponent(new URL(this.page.url()).hash.slice(1));
  }

  cell(name: string) {
    return this.page
      .getByRole("toolbar")
      .getByRole("button", { name: new RegExp(`^${name.replace(/[*^]/g, "\\$&")}(,|$)`) });
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** Follows a link to this request, without waiting for its answer. */
  async start(line = ""): Promise<void> {
    const hash = line && `#${encodeURIComponent(line)}`;
    if (this.page.url() === "about:blank") {
      await this.page.goto(`index.html${hash}`);
      return;
    }
    await this.page.evaluate(async (to) => {
      location.hash = to;
      await new Promise((done) => addEventListener("hashchange", done, { once: true }));
    }, hash);
  }

  async settled(): Promise<void> {
    await expect(this.answer).toHaveAttribute("data-state", /answered|failed/);
  }

  async ask(line = ""): Promise<void> {
    await this.start(line);
    await this.settled();
  }

  async copied(button: string): Promise<string> {
    await this.page.evaluate(() => navigator.clipboard.writeText(""));
    await this.button(button).click();
    const read = () => this.page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(read).not.toBe("");
    return read();
  }

  async openFile(name: string, buffer: Buffer): Promise<void> {
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open a file").first().click();
    await (await chooser).setFiles({ name, buffer, mimeType: "text/plain" });
  }
}

/** Every test also fails on an uncaught error, a complaint of the browser, or a request to another host. */
export const test = base.extend<{ app: Driver }>({
  app: async ({ page, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(baseURL ?? "") || faults.push(request.url()));
    await use(new Driver(page));
    expect(faults).toEqual([]);
  },
});

export { expect };

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { defineConfig } from "@playwright/test";

const PORT = 4174;
const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));

export default defineConfig({
  testDir: "tests",
  projects: [
    { name: "tests", testMatch: "*.test.ts" },
    { name: "measure", testMatch: "measure.ts", timeout: 0 },
    { name: "picture", testMatch: "picture.ts" },
  ],
  forbidOnly: true,
  reporter: "list",
  // A build without optimisation on a busy machine must pass too. No test is about time.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    // Not the root, since the page must work in any folder.
    baseURL: `http://localhost:${PORT}/some/folder/`,
    viewport: { width: 1280, height: 800 },
    permissions: ["clipboard-read", "clipboard-write"],
    // Without either, Playwright looks for a browser of its own.
    launchOptions: { executablePath: process.env.CHROMIUM ?? candidates.find(existsSync), args: ["--disable-gpu"] },
  },
  webServer: { command: `vite preview --port ${PORT} --strictPort --base /some/folder/`, port: PORT },
});

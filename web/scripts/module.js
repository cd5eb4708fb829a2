// Builds the library for the browser, and puts it beside the page's source. PROFILE names another profile of cargo.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { gzipSync } from "node:zlib";

const TARGET = "wasm32-unknown-unknown";
const profile = process.env.PROFILE ?? "web";
const root = join(import.meta.dirname, "../..");
const folder = join(root, "target/web");

const libraries = execFileSync("rustc", ["--print", "target-libdir", "--target", TARGET], { encoding: "utf8" });
if (!existsSync(libraries.trim())) execFileSync("rustup", ["target", "add", TARGET], { stdio: "inherit" });

const options = ["--locked", "-p", "borderlocus-web", "--target", TARGET, "--profile", profile, "--target-dir", folder];
const env = { ...process.env, CARGO_INCREMENTAL: "0", RUSTFLAGS: "-Ctarget-feature=+simd128" };
execFileSync("cargo", ["build", ...options], { cwd: root, env, stdio: "inherit" });

const module = readFileSync(join(folder, TARGET, profile === "dev" ? "debug" : profile, "borderlocus_web.wasm"));
// Under a name with .gz, some servers would unpack it on the way.
writeFileSync(join(root, "web/src/library/borderlocus.bin"), gzipSync(module, { level: 9 }));

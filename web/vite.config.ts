import { defineConfig } from "vite";

export default defineConfig({
  // The page works in any folder of any host.
  base: "./",
  build: { assetsInlineLimit: 0, target: "es2022", license: { fileName: "licenses.md" } },
  plugins: [
    {
      // Every browser that can run the page reads WOFF2.
      name: "one-format-of-fonts",
      enforce: "pre",
      transform: (code, id) =>
        /katex.*\.css$/.test(id) ? code.replace(/, url\([^)]*\.(woff|ttf)\) format\("\w+"\)/g, "") : null,
    },
  ],
});

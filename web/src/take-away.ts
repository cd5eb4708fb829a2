// The dialog that gives any part of an answer in any format, with the command line that writes the same.

import { button, byId, copyButton, fill, h } from "./dom";
import { Dropped, failureOf, type Library } from "./library/library";
import type { Reading } from "./library/protocol";
import { failure } from "./messages";
import { clipped } from "./report/text";
import { changed, lineOf, requestOf } from "./request";

/** Where the ending of a file is not the name of its format. */
const ENDINGS: Record<string, string> = {
  text: "txt",
  latex: "tex",
  markdown: "md",
  singular: "sing",
  macaulay2: "m2",
  cocoa: "cocoa5",
};

export function downloadButton(text: () => string, name: () => [stem: string, format: string]): HTMLButtonElement {
  const save = () => {
    const [stem, format] = name();
    const href = URL.createObjectURL(new Blob([text()], { type: "application/octet-stream" }));
    h("a", { href, download: `${stem}.${ENDINGS[format] ?? format}` }).click();
    URL.revokeObjectURL(href);
  };
  return button({}, save, "Download");
}

export class TakeAway {
  private readonly dialog = byId("take-away") as HTMLDialogElement;
  private readonly part = byId("take-part") as HTMLSelectElement;
  private readonly format = byId("take-format") as HTMLSelectElement;
  private readonly standalone = byId("take-standalone") as HTMLInputElement;
  private request: Reading | undefined;

  constructor(
    private readonly library: Library,
    formats: string[],
  ) {
    fill(this.format, ...formats.map((name) => h("option", { selected: name === "latex" }, name)));
    this.dialog.addEventListener("change", () => void this.write());
    this.dialog.addEventListener("close", () => {
      // A new request has closed it, and that one's calls must go on.
      if (this.request) library.drop();
    });
  }

  /** Offers the `parts` of the answer to a request, and begins with one of them, or with all that it asks for. */
  open(request: Reading, parts: string[], part = ""): void {
    this.request = request;
    const names = [...new Set([...parts, part, "definitions"])]
      .filter(Boolean)
      .map((name) => h("option", { selected: name === part }, name));
    fill(this.part, h("option", { value: "" }, "the whole report"), ...names);
    this.dialog.showModal();
    void this.write();
  }

  close(): void {
    this.request = undefined;
    this.dialog.close();
  }

  private async write(): Promise<void> {
    const { library, request } = this;
    if (!request) return;
    const [part, format] = [this.part.value, this.format.value];
    this.standalone.disabled = format !== "latex";
    const standalone = this.standalone.checked && !this.standalone.disabled;
    const asked = changed(requestOf(request), {
      format,
      standalone: standalone || undefined,
      ...(part && { only: part }),
    });
    const [output, actions] = [byId("take-output"), byId("take-actions")];
    library.drop();
    fill(output, h("p", { class: "aside", role: "status" }, "Working… Close stops it."));
    fill(actions);
    try {
      const { line } = await library.read(lineOf(asked));
      const text = await library.write(request, { format, standalone, line, ...(part && { only: part.split(",") }) });
      fill(
        output,
        h("pre", { id: "take-text", tabindex: 0, role: "group", "aria-label": "The text" }, ...clipped(text)),
        h("pre", { id: "take-line", tabindex: 0, role: "group", "aria-label": "Its command line" }, ...clipped(line)),
      );
      fill(
        actions,
        copyButton("Copy", () => text),
        downloadButton(
          () => text,
          () => [part.split(",")[0] || asked.command, format],
        ),
        copyButton("Copy the command line", () => line),
      );
    } catch (error) {
      if (!(error instanceof Dropped)) fill(output, failure(failureOf(error), "This cannot be written"));
    }
  }
}

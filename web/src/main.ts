import "katex/dist/katex-swap.css";
import "./style/page.css";
import "./style/form.css";
import "./style/drawing.css";
import "./style/report.css";

import { AnswerView } from "./answer";
import { byId } from "./dom";
import { failureOf, Library } from "./library/library";
import { Page } from "./page";
import { commandsOf } from "./schema";

try {
  const library = await Library.load();
  const schema = await library.write(await library.read("schema request"));
  new Page(library, commandsOf(schema)).visit();
  byId("request").hidden = false;
} catch (error) {
  const { message } = failureOf(error);
  new AnswerView().showFailure({ kind: "other", message: `the library could not be loaded\n${message}` });
}

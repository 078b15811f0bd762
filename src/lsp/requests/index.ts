import type { Editor } from "../editor.js";
import { codeAction, resolveCodeAction } from "./code-action.js";
import { completion } from "./completion.js";
import { definition } from "./definition.js";
import { diagnostic } from "./diagnostic.js";
import { formatting } from "./formatting.js";
import { hover } from "./hover.js";
import { references } from "./references.js";
import { prepareRename, rename } from "./rename.js";

/** By method. To answer with nothing is to answer `null`. */
export const REQUESTS: Readonly<Record<string, (params: never, editor: Editor) => Promise<unknown>>> = {
  "textDocument/diagnostic": diagnostic,
  "textDocument/codeAction": codeAction,
  "codeAction/resolve": resolveCodeAction,
  "textDocument/definition": definition,
  "textDocument/references": references,
  "textDocument/hover": hover,
  "textDocument/completion": completion,
  "textDocument/prepareRename": prepareRename,
  "textDocument/rename": rename,
  "textDocument/formatting": formatting,
};

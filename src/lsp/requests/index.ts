import type { Editor } from "../editor.js";
import type { Parameter } from "../parameters.js";
import { codeAction, resolveCodeAction } from "./code-action.js";
import { completion } from "./completion.js";
import { definition } from "./definition.js";
import { diagnostic } from "./diagnostic.js";
import { formatting } from "./formatting.js";
import { hover } from "./hover.js";
import { references } from "./references.js";
import { prepareRename, rename } from "./rename.js";

export interface Handler {
  needs: readonly Parameter[];
  /** To answer with nothing is to answer `null`. */
  answer(params: never, editor: Editor): Promise<unknown>;
}

const PLACE = ["textDocument", "position"] as const;

/** By method. */
export const REQUESTS: Readonly<Record<string, Handler>> = {
  "textDocument/diagnostic": { needs: ["textDocument"], answer: diagnostic },
  "textDocument/codeAction": { needs: ["textDocument", "range"], answer: codeAction },
  "codeAction/resolve": { needs: ["title"], answer: resolveCodeAction },
  "textDocument/definition": { needs: PLACE, answer: definition },
  "textDocument/references": { needs: PLACE, answer: references },
  "textDocument/hover": { needs: PLACE, answer: hover },
  "textDocument/completion": { needs: PLACE, answer: completion },
  "textDocument/prepareRename": { needs: PLACE, answer: prepareRename },
  "textDocument/rename": { needs: [...PLACE, "newName"], answer: rename },
  "textDocument/formatting": { needs: ["textDocument"], answer: formatting },
};

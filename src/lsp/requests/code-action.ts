import { CodeActionTriggerKind, type CodeAction, type CodeActionParams } from "vscode-languageserver-protocol/node";
import type { Diagnostic } from "../../diagnostic/index.js";
import type { FindingKey } from "../../engine/index.js";
import type { Span } from "../../syntax/index.js";
import { exclusionOf, fixOf, keyOfFinding, safeFixesOf } from "../../workspace/editor/edits.js";
import type { Findings } from "../../workspace/editor/session.js";
import { NAME } from "../client.js";
import { lspDiagnosticsOf } from "../diagnostics.js";
import type { Editor } from "../editor.js";

const [QUICK_FIX, FIX_ALL, OWN_FIX_ALL] = ["quickfix", "source.fixAll", `source.fixAll.${NAME}`];
export const ACTION_KINDS = [QUICK_FIX, FIX_ALL, OWN_FIX_ALL];

/** Each edit costs a pass over the file, and no menu shows more. */
const MOST_FINDINGS = 50;

/** All that it takes to work out an action's edit. */
type Recipe = { uri: string } & ({ does: "fix" | "exclude"; finding: FindingKey } | { does: "fix all" });
type Offer = CodeAction & { data: Recipe };

const touches = (a: Span, b: Span): boolean => a.start <= b.end && b.start <= a.end;

/** Those that the range touches or the client names, or else the nearest on the range's lines. The smallest come first. */
function findingsMeant(
  { range, context }: CodeActionParams,
  uri: string,
  findings: Findings,
  editor: Editor,
): Diagnostic[] {
  const positions = editor.documents.positionsIn(uri, findings.text);
  const span = positions.spanOf(range);
  const named = new Set(context?.diagnostics?.map((one) => `${one.code} ${positions.offsetAt(one.range.start)}`));
  const lines = positions.spanOf({
    start: { ...range.start, character: 0 },
    end: { ...range.end, character: Infinity },
  });
  const tests: ((diagnostic: Diagnostic) => boolean)[] = [
    ({ kind, mark }) => touches(mark, span) || named.has(`${kind.id} ${mark.start}`),
    (diagnostic) => touches(diagnostic.mark, lines) && touches(diagnostic.range, span),
    ({ mark }) => touches(mark, lines),
  ];
  const test = tests.find((one) => findings.diagnostics.some(one));
  const lengthOf = ({ mark }: Diagnostic): number => mark.end - mark.start;
  return test ? findings.diagnostics.filter(test).sort((a, b) => lengthOf(a) - lengthOf(b)) : [];
}

function titleOfFix({ kind, help = `fix ${kind.id}`, fixable }: Diagnostic): string {
  const title = help.replace(/\s+/g, " ").replace(/^./, (first) => first.toUpperCase());
  return fixable === "unsafe" && !/\bunsafe\b/.test(title) ? `${title} (unsafe)` : title;
}

function quickFixes(uri: string, meant: readonly Diagnostic[], findings: Findings, editor: Editor): Offer[] {
  const takesPreferred = editor.client.capabilities.textDocument?.codeAction?.isPreferredSupport;
  const offer = (diagnostic: Diagnostic, does: "fix" | "exclude", title: string): Offer => ({
    title,
    kind: QUICK_FIX,
    diagnostics: lspDiagnosticsOf(uri, findings, editor, [diagnostic]),
    ...(takesPreferred && { isPreferred: does === "fix" && diagnostic.fixable === "safe" }),
    data: { uri, does, finding: keyOfFinding(diagnostic) },
  });
  return [
    ...meant.filter(({ fixable }) => fixable).map((one) => offer(one, "fix", titleOfFix(one))),
    ...meant.map((one) => offer(one, "exclude", `Suppress ${one.kind.id} here`)),
  ];
}

/** The action with its edit, or nothing if it would change nothing. */
async function withEdit({ data, ...action }: Offer, editor: Editor): Promise<CodeAction | undefined> {
  const state = await editor.session.stateOf(data.uri);
  const edits =
    data.does === "fix all"
      ? await safeFixesOf(data.uri, state)
      : await (data.does === "fix" ? fixOf : exclusionOf)(data.uri, data.finding, state);
  return edits.length > 0 ? { ...action, edit: editor.workspaceEditOf(edits) } : undefined;
}

export async function codeAction(params: CodeActionParams, editor: Editor): Promise<CodeAction[]> {
  const { only, triggerKind } = params.context ?? {};
  const isWanted = (kind: string): boolean =>
    !only?.length || only.some((one) => `${kind}.`.startsWith(`${one}.`) || one === "");
  const uri = editor.documents.ownUriOf(params.textDocument.uri);
  if (!(await editor.session.stateOf(uri)).schemas.members.has(uri)) return [];
  const findings = await editor.session.findingsOf(uri);
  const meant = isWanted(QUICK_FIX) ? findingsMeant(params, uri, findings, editor).slice(0, MOST_FINDINGS) : [];
  const offers = quickFixes(uri, meant, findings, editor);

  // An editor asks by itself whenever the cursor moves. Then the fixes wait until one is chosen, if the client allows.
  const { resolveSupport, dataSupport } = editor.client.capabilities.textDocument?.codeAction ?? {};
  const mayWait =
    triggerKind === CodeActionTriggerKind.Automatic && dataSupport && resolveSupport?.properties.includes("edit");
  const kind = [FIX_ALL, OWN_FIX_ALL].find(isWanted);
  if (kind && (only?.length || findings.diagnostics.some(({ fixable }) => fixable === "safe")))
    offers.push({ title: "Apply all safe fixes", kind, data: { uri, does: "fix all" } });

  const actions: CodeAction[] = [];
  for (const offer of offers) {
    const waits = mayWait && (offer.data.does === "fix" || (offer.data.does === "fix all" && !only?.length));
    const action = waits ? offer : await withEdit(offer, editor);
    if (action) actions.push(action);
  }
  return actions;
}

export async function resolveCodeAction(action: CodeAction, editor: Editor): Promise<CodeAction> {
  return (action.data && (await withEdit(action as Offer, editor))) || action;
}

import path from "node:path";
import { builtInRules } from "../../../rules/index.js";
import { code } from "../../schema/index.js";
import type { Flag } from "../arguments.js";
import { defineCommand } from "../command.js";
import { EXIT, usageError } from "../errors.js";
import { OUTPUT_FLAGS } from "../flags.js";
import { COMMANDS, loadCommand } from "./index.js";

// The scripts hold all their words, so that a Tab starts no process.

const SHELLS = ["bash", "zsh"];
const PROGRAMS = "jsonschema jsonschema-tidy";
const RULES = "$rules";

/** Patterns for `command:previous word`, and the words that may follow. With none, the shell offers files. */
type Case = [patterns: string[], words: string];

function wordsAfter({ choices, value }: Flag): string {
  return choices?.join(" ") ?? (value === "ID" ? RULES : "");
}

async function script(
  header: string,
  current: string,
  previous: string,
  name: string,
  footer: string,
): Promise<string> {
  const names = Object.keys(COMMANDS).join(" ");
  const values: Case[] = [];
  const flagLists: Case[] = [];
  for (const each of Object.keys(COMMANDS)) {
    const flags = Object.entries((await loadCommand(each)).flags);
    flagLists.push([[`${each}:*:-*`], [...flags.map(([long]) => `--${long}`), "--help"].join(" ")]);
    for (const [long, flag] of flags.filter(([, { value }]) => value)) {
      const spellings = [`--${long}`, ...(flag.short ? [`-${flag.short}`] : [])];
      values.push([spellings.map((spelling) => `${each}:${spelling}:*`), wordsAfter(flag)]);
    }
  }
  const operands: Case[] = [
    [["explain:*"], RULES],
    [["help:*"], names],
    [["completion:*"], SHELLS.join(" ")],
  ];
  const cases = [[[":*"], names] as Case, ...values, ...flagLists, ...operands];
  return `${header}
_jsonschema() {
  local rules="${builtInRules
    .map(({ id }) => id)
    .sort()
    .join(" ")}"
  local name=${name} previous=${previous} current=${current} offered=
  case "$name:$previous:$current" in
${cases.map(([patterns, words]) => `    ${patterns.join(" | ")}) offered="${words}" ;;`).join("\n")}
  esac
${footer}
`;
}

function bashScript(): Promise<string> {
  // Bash splits `--flag=value` into three words.
  const current = '"${2#=}"';
  const previous = '"$([[ $3 == = ]] && echo "${COMP_WORDS[COMP_CWORD-2]}" || printf %s "$3")"';
  const name = '"$( ((COMP_CWORD > 1)) && printf %s "${COMP_WORDS[1]}")"';
  const footer = `  COMPREPLY=($(compgen -W "$offered" -- "$current"))\n}\ncomplete -o default -F _jsonschema ${PROGRAMS}`;
  return script("# Add to ~/.bashrc: source <(jsonschema completion bash)", current, previous, name, footer);
}

function zshScript(): Promise<string> {
  const header = `#compdef ${PROGRAMS}\n# Add to ~/.zshrc, after compinit: source <(jsonschema completion zsh)`;
  const name = '"$( ((CURRENT > 2)) && print -rn -- "${words[2]}")"';
  const previous =
    '"$([[ ${words[CURRENT]} == --*=* ]] && print -rn -- "${words[CURRENT]%%=*}" || print -rn -- "${words[CURRENT-1]}")"';
  const footer = `  compset -P '--*='\n  if [[ -n $offered ]]; then compadd -- \${=offered}; else _files; fi\n}\ncompdef _jsonschema ${PROGRAMS}`;
  return script(header, '"${words[CURRENT]}"', previous, name, footer);
}

export const command = defineCommand({
  operands: "[bash or zsh]",
  flags: OUTPUT_FLAGS,
  examples: [["bash", "Print a script for ~/.bashrc to source"]],

  async run({ inputs: [named] }, terminal) {
    const shell = named ?? (path.basename(terminal.io.env.SHELL ?? "") === "zsh" ? "zsh" : "bash");
    if (!SHELLS.includes(shell)) throw usageError(`there is no completion for ${code(shell)}`, "use `bash` or `zsh`");
    terminal.print([await (shell === "zsh" ? zshScript() : bashScript())]);
    return EXIT.clean;
  },
});

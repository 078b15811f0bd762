import path from "node:path";
import { builtInRules } from "../../../rules/index.js";
import { usageProblem } from "../../diagnostic/index.js";
import { ALL_DIALECTS } from "../../schema/index.js";
import { code } from "../../text/index.js";
import type { Flag } from "../arguments.js";
import { defineCommand } from "../command.js";
import { EXIT } from "../errors.js";
import { OUTPUT_FLAGS } from "../flags.js";
import { COMMANDS, loadCommand } from "./index.js";

// The scripts hold all their words, so that a Tab starts no process.

const SHELLS = ["bash", "zsh"];
const PROGRAMS = "jsonschema jsonschema-tidy";
const RULES = "$rules";

/** Patterns for `command:previous word:current word`, and what to offer there. */
type Case = [patterns: string[], action: string];

/** Words for the flags that also take a path or a URI. */
const SUGGESTED: Readonly<Record<string, readonly string[]>> = {
  "default-dialect": ALL_DIALECTS,
  catalog: ["schemastore"],
  "http-cache": ["off"],
};

function actionAfter(long: string, { choices, value = "" }: Flag): string {
  if (choices || value === "ID") return only(choices?.join(" ") ?? RULES);
  if (/^(N|SECONDS|HOST|HEADER|ORIGIN|EXT|POINTER)$/.test(value)) return only("");
  return `offered="${SUGGESTED[long]?.join(" ") ?? ""}"`;
}

/** No files, even if no word fits. */
const only = (words: string): string => `offered="${words}" files=`;

async function casesOf(name: string): Promise<Case[]> {
  const flags = Object.entries((await loadCommand(name)).flags);
  const values = flags
    .filter(([, { value }]) => value)
    .map(([long, flag]): Case => {
      // A short flag may end a group, as in `-jo`.
      const shorts = flag.short ? [`-${flag.short}`, `-[a-zA-Z]${flag.short}`] : [];
      return [[`--${long}`, ...shorts].map((spelling) => `${name}:${spelling}:*`), actionAfter(long, flag)];
    });
  return [...values, [[`${name}:*:-*`], only([...flags.map(([long]) => `--${long}`), "--help"].join(" "))]];
}

/** The part that both shells share: from `name`, `previous` and `current`, it sets `offered` and `files`. */
async function choice(): Promise<string> {
  const names = Object.keys(COMMANDS);
  const cases: Case[] = [
    [[":*:-*"], only("--help --version")],
    [[":*"], only(names.join(" "))],
    ...(await Promise.all(names.map(casesOf))).flat(),
    [["explain:*"], only(RULES)],
    [["help:*"], only(names.join(" "))],
    [["completion:*"], only(SHELLS.join(" "))],
  ];
  const ids = builtInRules.map(({ id }) => id).sort();
  return `  local offered= files=1 rules="${ids.join(" ")}"
  case "$name:$previous:$current" in
${cases.map(([patterns, action]) => `    ${patterns.join(" | ")}) ${action} ;;`).join("\n")}
  esac`;
}

const bashScript = (choose: string): string => `# Add to ~/.bashrc: source <(jsonschema completion bash)
_jsonschema() {
  local name= previous=$3 current=\${2#=}
  ((COMP_CWORD > 1)) && name=\${COMP_WORDS[1]}
  # Bash splits --flag=value into three words.
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
${choose}
  COMPREPLY=($(compgen -W "$offered" -- "$current"))
  # Bash 3 has no compopt, and offers files wherever no word fits.
  [[ -n $files ]] || compopt +o default 2>/dev/null
  return 0
}
complete -o default -F _jsonschema ${PROGRAMS}
`;

const zshScript = (choose: string): string => `#compdef ${PROGRAMS}
# Add to ~/.zshrc, after compinit: source <(jsonschema completion zsh)
_jsonschema() {
  local name= previous=\${words[CURRENT-1]} current=\${words[CURRENT]}
  ((CURRENT > 2)) && name=\${words[2]}
  [[ $current == --*=* ]] && previous=\${current%%=*}
${choose}
  compset -P '--*='
  { [[ -n $offered ]] && compadd -- \${=offered} } || { [[ -n $files ]] && _files }
}
# As a file in $fpath, this script is the body of the function, and must answer the first Tab too.
if [[ \${funcstack[1]} == _jsonschema ]]; then _jsonschema; else compdef _jsonschema ${PROGRAMS}; fi
`;

export const command = defineCommand({
  operands: "[bash or zsh]",
  flags: OUTPUT_FLAGS,
  examples: [["bash", "Print a script for ~/.bashrc to source"]],

  async run({ inputs: [named] }, terminal) {
    const shell = named ?? (path.basename(terminal.io.env.SHELL ?? "") === "zsh" ? "zsh" : "bash");
    if (!SHELLS.includes(shell)) throw usageProblem(`there is no completion for ${code(shell)}`, "use `bash` or `zsh`");
    terminal.print([(shell === "zsh" ? zshScript : bashScript)(await choice())]);
    return EXIT.clean;
  },
});

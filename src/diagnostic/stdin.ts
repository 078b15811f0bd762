/** Stands for standard input among a run's inputs. */
export const STDIN = "-";
export const STDIN_URI = "tag:jsonschema-tidy,2026:stdin";
export const STDIN_NAME = "<stdin>";

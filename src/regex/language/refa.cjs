// Rules can't wait for `import()`, and only `require` loads a package on first use without waiting.
exports.loadRefa = () => require("refa");

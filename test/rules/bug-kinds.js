// Schemas in draft-07, by the rule that must report them. `spellings.js` writes each in other ways.
const [string, integer, number, boolean] = ["string", "integer", "number", "boolean"].map((type) => ({ type }));
const object = (properties, more) => ({ type: "object", properties, ...more });
const text = (pattern, more) => ({ type: "string", pattern, ...more });
const list = (items, more) => ({ type: "array", items, ...more });
const when = (name, test, then) => ({ if: { properties: { [name]: test }, required: [name] }, then });
const tagged = (kind, properties, more) => object({ kind: { const: kind }, ...properties }, more);
const colours = { type: "string", enum: ["red", "green", "blue"] };
const needsShade = { required: ["shade"] };

export const BUGS = {
  unsatisfiable: {
    "two types for a property": { allOf: [object({ code: string }), object({ code: integer })] },
    "two types deep down": {
      allOf: [object({ a: list(object({ b: string })) }), object({ a: list(object({ b: boolean })) })],
    },
    "two types for a required property": {
      allOf: [object({ code: string }, { required: ["code"] }), object({ code: integer })],
    },
    "two types for the other properties": { allOf: [string, integer].map((one) => ({ additionalProperties: one })) },
    "two types for a pattern's properties": {
      allOf: [string, integer].map((one) => ({ patternProperties: { "^x-": one } })),
    },
    "a recursion that a subtype requires": {
      definitions: {
        base: object({ next: { $ref: "#/definitions/link" } }),
        link: { allOf: [{ $ref: "#/definitions/base" }], required: ["next"] },
      },
    },
    "several properties against a base's other properties": {
      allOf: [{ additionalProperties: integer }, object({ a: string, b: boolean })],
    },
    "two constants": { allOf: [tagged("cat"), tagged("dog")] },
    "a property against its base": object({ size: string }, { allOf: [object({ size: number })] }),
    "two ranges": { allOf: [object({ n: { ...integer, maximum: 5 } }), object({ n: { minimum: 8 } })] },
    "a `then` that changes a type": object(
      { colour: colours, shade: integer },
      when("colour", { const: "red" }, object({ shade: string })),
    ),
    "an `else` that changes a type": object(
      { colour: colours, shade: integer },
      { ...when("colour", { const: "red" }, needsShade), else: object({ shade: boolean }) },
    ),
    "a dependent schema that changes a type": object(
      { a: string, b: string },
      { dependencies: { a: object({ b: integer }) } },
    ),
    "no multiple in a range": { ...integer, minimum: 11, maximum: 19, multipleOf: 10 },
    "no multiple in a range of another branch": {
      allOf: [
        { ...number, multipleOf: 0.25 },
        { minimum: 0.3, maximum: 0.4 },
      ],
    },
    "a pattern that is too short": text("^\\d{4}$", { minLength: 5 }),
    "a pattern that is too long": text("^[a-f]{8}-[a-f]{4}", { maxLength: 10 }),
    "a length between a pattern's lengths": text("^(ab)+$", { minLength: 3, maxLength: 3 }),
    "a length beside a base's pattern": { allOf: [text("^[A-Z]{2}$"), { minLength: 3 }] },
    "two patterns": { allOf: [text("^[a-z]+$"), text("^[0-9]+$")] },
    "an end in the middle": text("^a$b"),
    "a start in the middle": text("^v^[0-9]+$"),
    "a line break after the end": text("^[a-z]+$\n"),
    "too few flags": list(boolean, { uniqueItems: true, minItems: 3 }),
    "too few values": list(colours, { uniqueItems: true, minItems: 4 }),
    "too few integers": list({ ...integer, minimum: 1, maximum: 2 }, { uniqueItems: true, minItems: 3 }),
    "a required recursion": object({ next: { $ref: "#" } }, { required: ["next"] }),
    "a recursion in two steps": object(
      { owner: object({ pet: { $ref: "#" } }, { required: ["pet"] }) },
      { required: ["owner"] },
    ),
    "a recursion through a list": object({ kids: list({ $ref: "#" }, { minItems: 1 }) }, { required: ["kids"] }),
    "a `not` around optional properties": object(
      { a: string },
      { not: { properties: { old: { description: "Gone" } } } },
    ),
    "a `not` around what is required": object({ a: string }, { required: ["a"], not: { required: ["a"] } }),
    "a `not` around a pattern that matches anything": { ...string, not: { pattern: "x*" } },
    "a name that `propertyNames` refuses": object({ userId: string }, { propertyNames: { pattern: "^[a-z]+$" } }),
    "a name that a base's `propertyNames` refuses": {
      allOf: [{ propertyNames: { maxLength: 3 } }, object({ colour: string })],
    },
  },
  impossible_condition: {
    "a value that the `enum` lacks": object(
      { colour: colours, shade: integer },
      when("colour", { const: "Red" }, needsShade),
    ),
    "values that the `enum` lacks": object(
      { colour: colours, shade: integer },
      { allOf: [when("colour", { enum: ["cyan", "pink"] }, needsShade)] },
    ),
    "a value that a sibling's `enum` lacks": {
      allOf: [object({ colour: colours, shade: integer }), when("colour", { const: "pink" }, needsShade)],
    },
    "a string for a number": object({ level: integer, shade: integer }, when("level", { const: "2" }, needsShade)),
    "a number out of range": object(
      { level: { ...integer, maximum: 3 }, shade: integer },
      when("level", { minimum: 4 }, needsShade),
    ),
    "a nested value": object(
      { paint: object({ colour: colours }), shade: integer },
      when("paint", { properties: { colour: { const: "pink" } }, required: ["colour"] }, needsShade),
    ),
    "an item that can't be there": object(
      { all: list(colours), shade: integer },
      when("all", { contains: { const: "pink" } }, needsShade),
    ),
  },
  dead_branch: {
    "a tag that the `enum` lacks": object(
      { kind: { enum: ["cat", "dog"] } },
      { required: ["kind"], oneOf: [tagged("cat"), tagged("dog"), tagged("bird")] },
    ),
    "a required tag that the `enum` lacks": object(
      { kind: { enum: ["cat"] } },
      { anyOf: ["cat", "bird"].map((kind) => tagged(kind, {}, { required: ["kind"] })) },
    ),
    "a range outside the parent's": { ...integer, minimum: 0, anyOf: [{ maximum: -1 }, { minimum: 8 }] },
    "a pattern against the parent's length": {
      ...string,
      maxLength: 4,
      anyOf: [{ pattern: "^[a-f]{3}$" }, { pattern: "^[a-f]{6}$" }],
    },
  },
  dead_enum_value: {
    "a value that fails the pattern": text("^[a-z]+$", { enum: ["east", "West"] }),
    "a value that is too long": { ...colours, maxLength: 4 },
    "a value that is no multiple": { ...integer, enum: [10, 25], multipleOf: 10 },
    "a value that a subtype adds": {
      allOf: [object({ colour: colours }), object({ colour: { enum: ["red", "pink"] } })],
    },
  },
  type_excluded_by_enum: {
    null: { ...colours, type: ["string", "null"] },
    "null with a default": { ...colours, type: ["string", "null"], default: null },
    "a number": { type: ["string", "integer"], enum: ["1", "2"] },
    "an `enum` in `allOf`": { type: ["string", "null"], allOf: [{ enum: ["a", "b"] }] },
  },
  anyof_checks_nothing: {
    "groups of optional properties": { anyOf: [object({ host: string }), object({ port: integer })] },
    "groups beside the parent's own": object(
      { name: string },
      { anyOf: [object({ files: list(string) }), object({ exclude: list(string) })] },
    ),
    "groups in a branch of `allOf`": {
      allOf: [object({ a: string }), { anyOf: [object({ files: list(string) }), object({ include: list(string) })] }],
    },
  },
  oneof_overlap: {
    "a tag that nothing requires": {
      oneOf: ["cat", "dog"].map((kind) => tagged(kind, { name: string }, { required: ["name"] })),
    },
    "unknown formats": {
      oneOf: [
        { ...string, format: "semver" },
        { ...string, format: "branch-name" },
      ],
    },
    "a tag that two branches share": {
      oneOf: ["cat", "dog", "cat"].map((kind, at) => tagged(kind, { [`p${at}`]: string }, { required: ["kind"] })),
    },
  },
  required_near_miss: {
    case: object({ userId: string }, { required: ["userID"] }),
    separators: object({ "user-name": string }, { required: ["user_name"] }),
    "one edit": object({ address: string }, { required: ["adress"] }),
    "two names in a string": object({ name: string, email: string }, { required: ["name, email"] }),
    "a name of a base": { allOf: [object({ userId: string }), { required: ["userid"] }] },
    "a dependency": object({ card: string, billingAddress: string }, { dependencies: { card: ["billing_address"] } }),
    "a condition": object({ colourName: colours, shade: integer }, when("colour_name", { const: "red" }, needsShade)),
  },
  misspelt_format: Object.fromEntries(
    ["datetime", "e-mail", "date_time", "dateTime", "URI", "ipV4", "integer"].map((format) => [
      format,
      { ...string, format },
    ]),
  ),
  stray_character: {
    "a space after a name": object({ "name ": string, age: integer }),
    "a colon after a name": object({ "name:": string, age: integer }),
    "a comma after a value": { enum: ["red,", "green", "blue"] },
    "a Cyrillic letter": { enum: ["r\u0435d", "green"] },
    "an invisible letter": object({ "na\u200bme": string }),
  },
  misspelt_name: {
    "by its description": object({ enviroment: { ...string, description: "The environment to use." } }),
    "by a sibling": object({ minLength: integer, maxLenght: integer }),
  },
  misspelt_keyword: { "a colon": { ...string, "minLength:": 1 }, "a space": { ...string, "maxLength ": 9 } },
  limit_for_other_type: { "`minItems` on an object": { properties: { a: string }, minItems: 1 } },
  prose_in_default: { "a description": object({ path: { ...string, default: "The path of the output folder." } }) },
  pattern_unanchored: {
    "a GUID": text("[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}"),
    "a colour": text("#[0-9A-Fa-f]{6}"),
    "a version": text("\\d+\\.\\d+\\.\\d+"),
  },
  pattern_bare_dot: { "between literals": text("^config.json$") },
  pattern_suspicious: {
    "an open alternative": text("^[a-z]{2}|^[a-z]{2}-[A-Z]{2}$"),
    "a dot between digits": text("^\\d+.\\d+$"),
    "`.*` as a class": text("^x-[.*]$"),
    "a space in a count": text("^[0-9]{1, 3}$"),
    "a wrong pair": text("^[Ff][Aa][Ll][Sd][Ee]$"),
  },
  pattern_not_unicode: { "a needless escape": text("^[a-z]+\\-\\_$") },
};

export const LOOK_ALIKES = {
  "forbidding on purpose": object({ a: { not: {} }, b: list(string, { maxItems: 0 }), c: text("$^") }),
  "a subtype that forbids with `false`": { allOf: [object({ a: string }), object({ a: false })] },
  "a subtype that forbids with `not`": { allOf: [object({ a: string }), object({ a: { not: {} } })] },
  "a `then` that forbids": object(
    { colour: colours, shade: integer },
    when("colour", { const: "red" }, { not: needsShade }),
  ),
  "a `then` that refuses all": object({ colour: colours }, when("colour", { const: "red" }, { not: {} })),
  "an optional recursion": object({ next: { $ref: "#" }, kids: list({ $ref: "#" }) }, { required: ["kids"] }),
  "a subtype that narrows a shared `enum`": {
    allOf: [object({ colour: colours }), object({ colour: { enum: ["red"] } })],
  },
  "a subtype that narrows by a pattern": { allOf: [colours, { pattern: "^[rg]" }] },
  "a shared union that one use narrows": object(
    { any: { $ref: "#/definitions/size" }, count: { allOf: [{ $ref: "#/definitions/size" }, integer] } },
    { definitions: { size: { anyOf: [integer, string] } } },
  ),
  "a generator's list of all types": {
    type: ["string", "number", "boolean", "object", "array", "null"],
    enum: ["a", "b"],
  },
  "`integer` beside `number`": { type: ["integer", "number"], enum: [1, 2] },
  "open branches with a shared tag": { anyOf: [tagged("cat", { lives: integer }), tagged("dog", { tricks: integer })] },
  "branches that say “not both”": object(
    { a: string, b: string },
    { anyOf: [object({ a: false }), object({ b: false })] },
  ),
  "a tag that the parent requires": { required: ["kind"], oneOf: [tagged("cat"), tagged("dog")] },
  "a name that a sibling declares": {
    allOf: [object({ userid: string }), object({ userId: string }, { required: ["userid"] })],
  },
  "formats of one's own": object(
    Object.fromEntries(["semver", "int32", "password", "uuid"].map((format) => [format, { format }])),
  ),
  "a list of separators": { enum: [", ", ";", " ", ":"] },
  "a list of prefixes": { enum: ["feat:", "fix:", "docs:"] },
  "names in another script": object({ имя: string, όνομα: string }),
  "real words": object({
    blacklist: { ...string, description: "A blocklist." },
    Referer: { ...string, description: "The referrer." },
  }),
  "a typo in a description": object({ environment: { ...string, description: "The enviroment." } }),
  "both forms on purpose": { properties: { a: string }, items: string, minItems: 1 },
  "a template as a default": object({ path: { ...string, default: "The path of {name} in $HOME." } }),
  "a search under `not`": { ...string, not: { pattern: "[0-9]{4}-[0-9]{2}" } },
  "searches and prefixes": object({
    a: text("[0-9]{4}.*"),
    b: text("password"),
    c: text("^[0-9]{4}"),
    d: text("^http|^https|^ftp"),
  }),
  "dots and signs on purpose": object({ a: text("^a.*b.+$"), b: text("^[.*+?]$") }),
  "a lookahead": text("^(?=.*[0-9])(?=.*[a-z]).{8,}$", { maxLength: 20 }),
};

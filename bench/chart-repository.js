// Generates a repository of Helm charts: 900 YAML files of 17 MB, 1.3 MB of JSON data, and 7 schemas.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const CHARTS = 40;
const SCHEMAS = 7;
const CRDS = 30;
const TEMPLATES_PER_CHART = 14;
const LICENCE =
  "# Copyright The Authors. Licensed under the Apache License, Version 2.0; see the file LICENSE.\n".repeat(12);
const IGNORED = ["*.tgz", "*.swp", "*~", ".DS_Store", ".idea/", ".vscode/", "/rendered", "charts/*/charts/*", "tmp/"];

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const indented = (text, depth) => text.replace(/^(?=.)/gm, " ".repeat(depth));

/** The prose of some has dashes beyond ASCII, and quotes a template. */
function crdFields(count, isQuoting) {
  const prose = (at) => (isQuoting && at % 40 === 7 ? "Such as\n    {{ .Labels.job }} — or $(NAME)." : "Optional.");
  const field = (at) => `field${at}:
  description: |-
    field${at} defines the properties of the target, whose type is one of those that the operator knows.
    ${prose(at)}
  properties:
    key:
      description: The key of the secret to select from. Must be a valid secret
        key.
      pattern: ^[a-z0-9]([-a-z0-9]*[a-z0-9])?$
      type: string
    action:
      enum:
      - keep
      - drop
      type: string
  required:
  - key
  type: object
`;
  return times(count, field).join("");
}

/** Some resources hold a JSON Schema themselves. */
const SCHEMA_FIELDS = `$schema:
  description: The dialect, such as http://json-schema.org/draft-07/schema#.
  type: string
$ref:
  description: 'A reference, such as "$ref": "#/definitions/name".'
  type: string
`;

function crd(name, fields, { isQuoting = false, annotations = "" } = {}) {
  return `apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  annotations:
${annotations}    controller-gen.kubebuilder.io/version: v0.21.0
  name: ${name}.example.com
spec:
  group: example.com
  versions:
  - name: v1
    schema:
      openAPIV3Schema:
        properties:
${indented(crdFields(fields, isQuoting) + (fields % 4 === 0 ? SCHEMA_FIELDS : ""), 10)}        type: object
`;
}

const ANNOTATIONS = "    {{- with .Values.annotations }}\n    {{- toYaml . | nindent 4 }}\n    {{- end }}\n";
const NAMESPACE = "apiVersion: v1\nkind: Namespace\nmetadata:\n  name: monitoring\n";
const CRD_FILES = [
  (name, fields) => `# https://example.com/crds/${name}.yaml\n---\n${crd(name, fields)}`,
  (name, fields) => LICENCE + crd(name, fields, { isQuoting: true }),
  (name, fields) => `---\n${crd(name, fields / 2)}---\n${crd(`other${name}`, fields / 2)}`,
  (name, fields) => `{{- if .Values.crds.enabled }}\n${crd(name, fields)}{{- end }}\n`,
  (name, fields) => `${NAMESPACE}---\n${crd(name, fields)}`.replaceAll("\n", "\r\n"),
  (name, fields) => crd(name, fields, { annotations: ANNOTATIONS }),
];

const setting = (at) => `## Settings of component ${at}. Its properties are passed on as they are, if not empty.
## ref: https://example.com/docs/component-${at}
component${at}:
  enabled: true
  type: ClusterIP
  # The format is a list of items, such as
  # - pattern: "{{ .Release.Name }}-.*"
  properties: {}
  parameters:
    - name: retention
      type: string
      required: false
  maxUnavailable: 1

`;
const values = (count) => `# Default values.\nnameOverride: ""\ntype: deployment\n\n${times(count, setting).join("")}`;

const port = (at) => `    - name: port${at}\n      port: {{ .Values.port${at} }}\n      protocol: TCP\n`;
const service = (ports) => `apiVersion: v1
kind: Service
metadata:
  name: {{ include "chart.fullname" . }}
  labels:
    {{- include "chart.labels" . | nindent 4 }}
spec:
  type: {{ .Values.service.type }}
  ports:
${times(ports, port).join("")}`;

const panel = (id) => ({ id, type: "timeseries", targets: [{ expr: 'up{job="$job"}', format: "time_series" }] });
const dashboard = () => `{{- /* Generated. */ -}}
apiVersion: v1
kind: ConfigMap
data:
  dashboard.json: |-
    {{\`${JSON.stringify({ panels: times(150, panel) })}\`}}
`;

function template(at) {
  if (at === 0) return dashboard();
  if (at % 3 === 0) return service(2 * at);
  return `{{- if .Values.component${at}.enabled }}\n${service(at)}---\n${service(at)}{{- end }}\n`;
}

const unitTest = `suite: service
templates:
  - service.yaml
tests:
  - it: has the type that is asked for
    asserts:
      - equal: { path: spec.type, value: ClusterIP }
`;

const workflow = (at) => `name: Check ${at}
on:
  workflow_dispatch:
    inputs:
      chart: { type: string, required: true }
jobs:
  check:
    if: \${{ github.event_name == 'push' }}
    runs-on: ubuntu-latest
`;

const json = (value) => JSON.stringify(value, undefined, 2);

const override = { matcher: { id: "byName" }, properties: [{ id: "unit", value: "bytes" }] };
const dashboardData = (count) => ({
  id: null,
  title: "Overview",
  schemaVersion: 39,
  panels: times(count, (id) => ({ ...panel(id), fieldConfig: { overrides: [override] }, gridPos: { h: 8, w: 12 } })),
});

function lockfile(count) {
  const entry = (at) => ({
    version: "1.0.0",
    integrity: `sha512-${String(at).repeat(24)}`,
    funding: { type: "other" },
  });
  return { lockfileVersion: 3, packages: Object.fromEntries(times(count, (at) => [`node_modules/p${at}`, entry(at)])) };
}

function valuesSchema(count) {
  const component = (at) => ({
    type: "object",
    description: `Settings of component ${at}`,
    properties: {
      enabled: { type: "boolean", default: true },
      type: { enum: ["ClusterIP", "NodePort"] },
      image: { $ref: "#/definitions/image" },
    },
  });
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    type: "object",
    properties: Object.fromEntries(times(count, (at) => [`component${at}`, component(at)])),
    definitions: { image: { type: ["string"] }, unused: { type: "string" } },
  };
  return json(schema);
}

function* chartFiles(chart) {
  yield ["Chart.yaml", `apiVersion: v2\nname: chart-${chart}\ntype: application\nversion: 1.0.0\n`];
  yield ["values.yaml", values(chart === 0 ? 600 : 20 + chart)];
  yield ["README.md", `# Chart ${chart}\n`];
  yield ["templates/_helpers.tpl", '{{- define "chart.fullname" -}}{{ .Release.Name }}{{- end }}\n'];
  for (let at = 0; at < TEMPLATES_PER_CHART; at++) yield [`templates/part-${at}.yaml`, template(at)];
  for (let at = 0; at < 3; at++) yield [`ci/case-${at}-values.yaml`, setting(at)];
  yield ["tests/service_test.yaml", unitTest];
  yield ["examples/manifest.yaml", `${NAMESPACE}---\n${service(0).replace(/\{\{-? (.*) \}\}/g, "app")}`];
  if (chart < SCHEMAS) yield ["values.schema.json", valuesSchema(10 + 8 * chart)];
  if (chart % 4 === 0) yield ["dashboards/overview.json", json(dashboardData(40 + 6 * chart))];
  if (chart < CRDS) yield [`crds/crd-${chart}.yaml`, CRD_FILES[chart % 6](`kind${chart}`, 60 + 50 * chart)];
}

const CONFIGURATION = {
  ignore: ["rendered", "**/testdata"],
  lint: { suppressions: [{ rule: "single_type_array", files: "charts/chart-1/*.json", reason: "Generated." }] },
  check: {
    associations: times(SCHEMAS, (at) => ({
      files: `charts/chart-${at}/values.yaml`,
      schema: `charts/chart-${at}/values.schema.json`,
    })),
  },
};

/** Answers with the paths of its schemas. With `isBare`, it has neither Git nor a configuration. */
export function writeChartRepository(root, { isBare = false } = {}) {
  const settings = [
    [".gitignore", `${IGNORED.join("\n")}\n`],
    ["jsonschema.json", json(CONFIGURATION)],
  ];
  const files = new Map([
    ...(isBare ? [] : settings),
    ["renovate.json", json({ $schema: "https://example.com/renovate-schema.json", extends: ["config:base"] })],
    ["site/package-lock.json", json(lockfile(2500))],
    ["rendered/all.yaml", NAMESPACE],
    ["charts/chart-0/charts/common/values.yaml", values(5)],
    ...times(28, (at) => [`.github/workflows/check-${at}.yaml`, workflow(at)]),
  ]);
  for (let chart = 0; chart < CHARTS; chart++)
    for (const [name, text] of chartFiles(chart)) files.set(`charts/chart-${chart}/${name}`, text);
  for (const [name, text] of files) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), text);
  }
  const options = { cwd: root, env: { PATH: process.env.PATH } };
  for (const command of isBare ? [] : ["init --quiet", "add ."]) execFileSync("git", command.split(" "), options);
  return [...files.keys()].filter((name) => name.endsWith(".schema.json"));
}

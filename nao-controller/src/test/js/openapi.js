// Sends each operation of the served OpenAPI description its example, and checks example and reply against
// their schemas. Argument: the service's address.
import assert from "node:assert/strict";
import Ajv from "ajv/dist/2020.js";

const url = new URL(process.argv[2]);
const description = await (await fetch(new URL("/api/openapi.json", url))).json();
const { components } = description;
const ajv = new Ajv({ strict: false });
const check = (schema, value, what) => assert.ok(ajv.validate({ ...schema, components }, value), `${what}: ${ajv.errorsText()}`);

await fetch(new URL("/api/places/desk", url), { method: "PUT", body: "{}" });
for (const [path, { parameters, ...operations }] of Object.entries(description.paths)) {
  for (const [method, { requestBody, responses }] of Object.entries(operations)) {
    const what = `${method.toUpperCase()} ${path}`;
    const sent = requestBody?.content["application/json"];
    if (sent) check(sent.schema, sent.example, what);
    const address = new URL(path.replace("{id}", "1").replace("{name}", "desk"), url);
    const reply = await fetch(address, { method: method.toUpperCase(), body: sent && JSON.stringify(sent.example) });
    assert.equal(reply.status, 200, what);
    const { content } = components.responses[responses[200].$ref?.split("/").at(-1)] ?? responses[200];
    const { schema } = content[reply.headers.get("Content-Type").split(";")[0]];
    if (schema) check(schema, await reply.json(), what);
    else await reply.body.cancel();
    console.log(what);
  }
}

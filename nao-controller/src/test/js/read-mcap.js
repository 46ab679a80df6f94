// Reads a recording with @mcap/core, checks every message against its schema and, where it is one
// of Foxglove's, against the published one. Prints what it found as JSON.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { McapIndexedReader, McapStreamReader } from "@mcap/core";
import Ajv from "ajv";
import { decompress } from "fzstd";

const published = createRequire(import.meta.url)("@foxglove/schemas/jsonschema");
const bytes = readFileSync(process.argv[2]);
const parse = (data) => JSON.parse(new TextDecoder().decode(data));
const ajv = new Ajv({ strict: false });
const schemas = new Map();
const channels = new Map();
const found = { counts: {}, schemas: {} };

const decompressHandlers = { zstd: (packed, size) => decompress(packed, new Uint8Array(Number(size))) };
const reader = new McapStreamReader({ validateCrcs: true, decompressHandlers });
reader.append(bytes);
for (let record; (record = reader.nextRecord()); ) {
  if (record.type === "Schema") {
    assert.equal(record.encoding, "jsonschema");
    const [owner, name] = record.name.split(".");
    const checks = [parse(record.data), ...(owner === "foxglove" ? [published[name]] : [])];
    schemas.set(record.id, { name: record.name, checks: checks.map((schema) => ajv.compile(schema)) });
  } else if (record.type === "Channel") {
    assert.equal(record.messageEncoding, "json");
    channels.set(record.id, record);
  } else if (record.type === "Metadata") {
    found.metadata = Object.fromEntries(record.metadata);
  } else if (record.type === "Message") {
    const { topic, schemaId } = channels.get(record.channelId);
    const { name, checks } = schemas.get(schemaId);
    for (const check of checks) assert.ok(check(parse(record.data)), `${topic}: ${ajv.errorsText(check.errors)}`);
    found.counts[topic] = (found.counts[topic] ?? 0) + 1;
    found.schemas[topic] = name;
  }
}

found.finished = reader.done();
if (found.finished) {
  const readable = {
    size: async () => BigInt(bytes.length),
    read: async (offset, length) => bytes.subarray(Number(offset), Number(offset + length)),
  };
  const indexed = await McapIndexedReader.Initialize({ readable, decompressHandlers });
  const { statistics, channelsById } = indexed;
  // A viewer seeks by the indexes, so they must lead to every message.
  let sought = 0n;
  for await (const message of indexed.readMessages({ validateCrcs: true })) sought += parse(message.data) ? 1n : 0n;
  assert.equal(sought, statistics.messageCount);
  for (const [id, count] of statistics.channelMessageCounts) {
    assert.equal(Number(count), found.counts[channelsById.get(id).topic] ?? 0);
  }
}
console.log(JSON.stringify(found));

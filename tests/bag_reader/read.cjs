// Reads a ROS 2 bag with Foxglove's libraries, fails if it is unsound, and prints it as JSON.
//     node read.cjs FILE [KEY]    with a key, only that part is printed
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { parse } = require("@foxglove/rosmsg");
const { ros2humble, ros2jazzy } = require("@foxglove/rosmsg-msgs-common");
const { MessageReader, MessageWriter } = require("@foxglove/rosmsg2-serialization");
const { McapIndexedReader, McapStreamReader } = require("@mcap/core");
const { decompress } = require("fzstd");

const decompressHandlers = { zstd: (bytes, size) => decompress(bytes, new Uint8Array(Number(size))) };

const shortName = (type) => type.replace("/msg/", "/");

function fieldsOf(type) {
  return type.definitions.map((field) => [
    field.name,
    field.type === "time" ? "builtin_interfaces/Time" : shortName(field.type),
    field.isArray ?? false,
    field.arrayLength,
  ]);
}

// Each type in the schema must be the standard one, field for field.
function codecOf(schema) {
  assert.equal(schema.encoding, "ros2msg");
  const types = parse(new TextDecoder().decode(schema.data), { ros2: true });
  for (const type of types) {
    const name = shortName(type.name ?? schema.name);
    for (const standard of [ros2humble, ros2jazzy]) {
      assert.deepEqual(fieldsOf(type), fieldsOf(standard[name]), name);
    }
  }
  return { reader: new MessageReader(types), writer: new MessageWriter(types) };
}

function decode({ reader, writer }, bytes) {
  const message = reader.readMessage(bytes);
  assert(Buffer.from(writer.writeMessage(message)).equals(bytes), "another writer's bytes differ");
  return message;
}

function streamedTimes(file) {
  const reader = new McapStreamReader({ decompressHandlers });
  reader.append(file);
  const times = [];
  for (let record; (record = reader.nextRecord()); ) {
    if (record.type === "Message") times.push(record.logTime);
  }
  assert(reader.done() && reader.bytesRemaining() === 0);
  return times;
}

async function collect(records) {
  const all = [];
  for await (const record of records) all.push(record);
  return all;
}

async function checkIndex(reader, file, messages) {
  const times = messages.map((message) => message.logTime);
  assert.deepEqual(streamedTimes(file), times);
  const { statistics } = reader;
  assert.deepEqual(
    [statistics.messageCount, statistics.messageStartTime, statistics.messageEndTime],
    [BigInt(times.length), times[0], times.at(-1)],
  );
  assert.deepEqual(
    [statistics.schemaCount, statistics.channelCount, statistics.chunkCount, statistics.metadataCount],
    [reader.schemasById.size, reader.channelsById.size, reader.chunkIndexes.length, reader.metadataIndexes.length],
  );
  for (const [id, count] of statistics.channelMessageCounts) {
    assert.equal(messages.filter((message) => message.channelId === id).length, Number(count));
  }
  for (const { groupOpcode, groupStart } of reader.summaryOffsetsByOpcode.values()) {
    assert.equal(file[Number(groupStart)], groupOpcode);
  }
  const startTime = times[times.length >> 1];
  const later = await collect(reader.readMessages({ startTime }));
  assert.equal(later.length, times.filter((time) => time >= startTime).length);
}

function plain(key, value) {
  if (ArrayBuffer.isView(value)) return Array.from(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

async function main(path, part) {
  const file = fs.readFileSync(path);
  const readable = {
    size: async () => BigInt(file.length),
    read: async (offset, size) => file.subarray(Number(offset), Number(offset + size)),
  };
  const reader = await McapIndexedReader.Initialize({ readable, decompressHandlers });
  const messages = await collect(reader.readMessages());
  await checkIndex(reader, file, messages);
  const codecs = new Map([...reader.schemasById].map(([id, schema]) => [id, codecOf(schema)]));
  const topics = {};
  for (const { topic, schemaId, messageEncoding, metadata } of reader.channelsById.values()) {
    assert(!(topic in topics), `${topic} has two channels`);
    const type = reader.schemasById.get(schemaId).name;
    topics[topic] = { type, encoding: messageEncoding, metadata, messages: [] };
  }
  for (const { channelId, logTime, data } of messages) {
    const { topic, schemaId } = reader.channelsById.get(channelId);
    topics[topic].messages.push([Number(logTime), decode(codecs.get(schemaId), data)]);
  }
  const metadata = await collect(reader.readMetadata());
  const bag = {
    profile: reader.header.profile,
    compressions: reader.chunkIndexes.map((chunk) => chunk.compression),
    metadata: Object.fromEntries(metadata.map((each) => [each.name, each.metadata])),
    topics,
  };
  process.stdout.write(JSON.stringify(part ? bag[part] : bag, plain));
}

main(...process.argv.slice(2));

// Submits one job: node submit.js MACHINE JOB
import { readFileSync } from 'node:fs';
import { AvroSerializer, SchemaRegistryClient, SerdeType } from '@confluentinc/schemaregistry';
import { Kafka, Partitioners, logLevel } from 'kafkajs';

const [machine, job] = process.argv.slice(2);
const topic = `${process.env.TAKT_TOPICS_PREFIX ?? 'takt.'}jobs`;
const brokers = (process.env.TAKT_KAFKA_BOOTSTRAP_SERVERS ?? '127.0.0.1:9092').split(',');
const registry = new SchemaRegistryClient({ baseURLs: [process.env.TAKT_REGISTRY_URL ?? 'http://127.0.0.1:8081'] });

// Name the schema. The subject's latest version may be another producer's, and drop the fields that it lacks.
const schema = readFileSync(new URL('../../schemas/src/main/avro/JobEvent.avsc', import.meta.url), 'utf8');
const id = await registry.register(`${topic}-value`, { schemaType: 'AVRO', schema });
const serializer = new AvroSerializer(registry, SerdeType.VALUE, { useSchemaId: id });
const minute = 60_000;
const event = { machine, job, durationMs: 9 * minute, due: Date.now() + 60 * minute, tardinessWeight: 3 };

const kafka = new Kafka({ brokers, logLevel: logLevel.ERROR });
const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
await producer.connect();
await producer.send({ topic, messages: [{ key: machine, value: await serializer.serialize(topic, event) }] });
await producer.disconnect();

// Prints a machine's plans from the oldest kept, and stops at a final one that holds a job: node read-plan.js MACHINE JOB
import { AvroDeserializer, SchemaRegistryClient, SerdeType } from '@confluentinc/schemaregistry';
import { Kafka, logLevel } from 'kafkajs';

const [machine, job] = process.argv.slice(2);
const topic = `${process.env.TAKT_TOPICS_PREFIX ?? 'takt.'}schedules`;
const brokers = (process.env.TAKT_KAFKA_BOOTSTRAP_SERVERS ?? '127.0.0.1:9092').split(',');
const registry = new SchemaRegistryClient({ baseURLs: [process.env.TAKT_REGISTRY_URL ?? 'http://127.0.0.1:8081'] });
const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, {});

// The planner writes in transactions, so read committed records only.
const kafka = new Kafka({ brokers, logLevel: logLevel.ERROR });
const consumer = kafka.consumer({ groupId: `example-${Date.now()}`, readUncommitted: false, maxWaitTimeInMs: 500 });
await consumer.connect();
await consumer.subscribe({ topic, fromBeginning: true });
await new Promise((done, fail) => {
  const eachMessage = async ({ message }) => {
    // A record without a value says that an idle machine has expired.
    if (message.key.toString() !== machine || message.value === null) return;
    const plan = await deserializer.deserialize(topic, message.value);
    console.log(`revision ${plan.revision}, cost ${plan.cost}`);
    for (const slot of plan.jobs) {
      console.log(`  ${slot.job} ${new Date(slot.start).toISOString()} ${new Date(slot.end).toISOString()}`);
    }
    if (plan.final && plan.jobs.some((slot) => slot.job === job)) done();
  };
  consumer.run({ eachMessage }).catch(fail);
});
await consumer.disconnect();

package io.takt.schemas.internal;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.LabelRequest;
import io.takt.schemas.avro.LabeledExample;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.MachineSchedule;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.avro.ModelRecord;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.avro.internal.HistoryExample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/** The schema of each topic's values, and its place in the registry. */
public final class TopicSchemas {
    private TopicSchemas() {}

    /** The topics whose values may be Avro. */
    public static List<Topic> topics() {
        return Arrays.stream(Topic.values())
                .filter(topic -> topic != Topic.QUOTES)
                .toList();
    }

    public static String subject(String topic) {
        return topic + "-value";
    }

    public static Schema schema(Topic topic) {
        return SpecificData.get().getSchema(type(topic));
    }

    /**
     * Registers or looks up each topic's schema, so that a service which cannot write fails at its start and not at some
     * record. It waits while the registry is down.
     *
     * @throws IllegalStateException with the subject and the fix, if the registry lacks or refuses one
     */
    public static void resolve(Cluster cluster, Topic... topics) {
        for (Topic topic : topics) {
            AvroSerde.of(cluster, type(topic)).resolve(cluster.topic(topic));
        }
    }

    /**
     * The same, for a service that can do with the released schemas. Those hold no shop.
     *
     * @return why a shop cannot be written; empty if it can
     */
    public static Optional<String> resolveOrReleased(Cluster cluster, Topic topic) {
        try {
            resolve(cluster, topic);
            return Optional.empty();
        } catch (IllegalStateException refused) {
            if (!AvroSerde.of(cluster, type(topic)).resolveReleased(cluster.topic(topic))) {
                throw refused;
            }
            return Optional.of(Failures.describe(refused));
        }
    }

    /** Prepares a topic that release 0.1 did without, and that a site may not have allowed yet. */
    public static boolean isUsable(Cluster cluster, Topic topic, Consumer<String> whyNot) {
        try {
            cluster.ensureTopics(topic);
            resolve(cluster, topic);
            return true;
        } catch (IllegalStateException refused) {
            whyNot.accept(Failures.describe(refused));
            return false;
        }
    }

    private static Class<? extends SpecificRecord> type(Topic topic) {
        return switch (topic) {
            case JOBS -> JobEvent.class;
            case INSTANCES -> MachineInstance.class;
            case SOLUTIONS -> MachineSolution.class;
            case SCHEDULES -> MachineSchedule.class;
            case REJECTS -> Reject.class;
            case LABEL_REQUESTS -> LabelRequest.class;
            case EXAMPLES -> LabeledExample.class;
            case MODELS -> ModelRecord.class;
            case OUTCOMES -> EventOutcome.class;
            case HISTORIES -> HistoryExample.class;
            case QUOTES -> throw new IllegalArgumentException("quotes are always JSON");
        };
    }
}

import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Submits one job: {@code java SubmitJob.java MACHINE JOB}, with takt-schemas on the class path. */
public class SubmitJob {
    public static void main(String[] args) throws Exception {
        Cluster cluster = Cluster.of(Settings.of(Map.of()).withEnvironment(System.getenv()));
        JobEvent event = JobEvent.newBuilder()
                .setMachine(args[0])
                .setJob(args[1])
                .setDurationMs(Duration.ofMinutes(9).toMillis())
                .setDue(Instant.now().plus(Duration.ofHours(1)))
                .setTardinessWeight(3.0)
                .build();
        try (var producer = cluster.producer()) {
            byte[] value = cluster.encode(Topic.JOBS, event);
            producer.send(new ProducerRecord<>(cluster.topic(Topic.JOBS), args[0], value)).get();
        }
    }
}

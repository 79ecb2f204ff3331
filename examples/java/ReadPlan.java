import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import java.time.Duration;
import java.util.Map;

/** Prints a machine's plans until a final one holds a job: {@code java ReadPlan.java MACHINE JOB}. */
public class ReadPlan {
    public static void main(String[] args) {
        Cluster cluster = Cluster.of(Settings.of(Map.of()).withEnvironment(System.getenv()));
        try (var consumer = cluster.follow(Topic.SCHEDULES)) {
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    // A record without a value says that an idle machine has expired.
                    if (!args[0].equals(record.key()) || record.value() == null) {
                        continue;
                    }
                    Plan plan = Plans.read(cluster, record);
                    System.out.println("revision " + plan.revision() + ", cost " + plan.cost());
                    plan.jobs().forEach(job -> System.out.println("  " + job.job() + " " + job.start() + " " + job.end()));
                    if (plan.isFinal() && plan.jobs().stream().anyMatch(job -> job.job().equals(args[1]))) {
                        return;
                    }
                }
            }
        }
    }
}

package io.takt.cli.embedded;

import io.takt.schemas.Settings;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** One broker and registry for all the tests of a JVM: embedded, or in containers under the Maven profile of that name. */
public final class SharedCluster {
    private static final Settings SETTINGS =
            "containers".equals(System.getProperty("takt.test.cluster")) ? containers() : embedded();
    private static final AtomicInteger CALLS = new AtomicInteger();

    private SharedCluster() {}

    /** Each call gives a new topic prefix, so that tests never see each other's records. */
    public static Settings settings() {
        return SETTINGS.with("topics.prefix", "test" + CALLS.incrementAndGet() + ".")
                .with("topics.partitions", "2");
    }

    private static Settings embedded() {
        ScratchFolder folder = new ScratchFolder();
        EmbeddedCluster cluster = EmbeddedCluster.start(folder.path(), 0, 0);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            cluster.close();
            folder.close();
        }));
        return cluster.settings();
    }

    /** That class is compiled only under the profile. */
    private static Settings containers() {
        try {
            Object cluster = Class.forName("io.takt.cli.embedded.ContainerCluster")
                    .getDeclaredConstructor()
                    .newInstance();
            return (Settings) ((Supplier<?>) cluster).get();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("run with -Pcontainers, on a machine with Docker", e);
        }
    }
}

package io.takt.schemas;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** Takt's topics, and how each is created. {@link Cluster#topic} gives the full name. */
public enum Topic {
    JOBS(Layout.PARTITIONED, Duration.ofDays(7)),
    INSTANCES(Layout.PARTITIONED, Duration.ofHours(1)),
    SOLUTIONS(Layout.PARTITIONED, Duration.ofHours(1)),
    SCHEDULES(Layout.PARTITIONED),
    REJECTS(Layout.SINGLE, Duration.ofDays(30)),
    LABEL_REQUESTS(Layout.PARTITIONED, Duration.ofDays(7)),
    EXAMPLES(Layout.SINGLE, Duration.ofDays(365)),
    MODELS(Layout.SINGLE),
    OUTCOMES(Layout.PARTITIONED, Duration.ofDays(7)),
    QUOTES(Layout.SINGLE, Duration.ofHours(1)),
    HISTORIES(Layout.SINGLE, Duration.ofDays(365));

    /** The largest record that Takt's producers send and its topics accept, before compression. */
    public static final int MAX_RECORD_BYTES = 16 << 20;

    /** Only closed segments are compacted or deleted, and Kafka's default keeps one open for a week or a gigabyte. */
    private static final int SEGMENT_BYTES = 64 << 20;

    private enum Layout {
        PARTITIONED,
        SINGLE
    }

    private final Layout layout;
    private final Duration retention;

    Topic(Layout layout, Duration retention) {
        this.layout = layout;
        this.retention = retention;
    }

    /** A compacted topic, which keeps the last record of each key for ever. */
    Topic(Layout layout) {
        this(layout, Duration.ZERO);
    }

    String suffix() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean partitioned() {
        return layout == Layout.PARTITIONED;
    }

    boolean compacted() {
        return retention.isZero();
    }

    /** Whether it holds records that grow with a machine's backlog. */
    boolean holdsWholePlans() {
        return this == INSTANCES || this == SOLUTIONS || this == SCHEDULES;
    }

    Map<String, String> config() {
        Map<String, String> config = new HashMap<>();
        // An event is small. The broker's own limit on it keeps its copy on the rejects topic within bounds.
        if (this != JOBS) {
            config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(MAX_RECORD_BYTES));
        }
        config.put(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(SEGMENT_BYTES));
        if (compacted()) {
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
            config.put(
                    TopicConfig.SEGMENT_MS_CONFIG,
                    String.valueOf(Duration.ofHours(4).toMillis()));
        } else {
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
            config.put(TopicConfig.RETENTION_MS_CONFIG, String.valueOf(retention.toMillis()));
        }
        return config;
    }
}

package io.takt.cli.load;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;

/** What this process is using. */
final class Usage {
    private Usage() {}

    /** Processor time of the live threads of Kafka Streams, with their producers' and consumers'. */
    static long streamsCpuNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().contains("StreamThread"))
                .mapToLong(ThreadInfo::getThreadId)
                .map(id -> Math.max(0, threads.getThreadCpuTime(id)))
                .sum();
    }

    /** The heap in use after the latest collection of any kind. Forcing a full one would show in the latencies. */
    static long heapMb() {
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP
                                && !pool.getName().contains("Eden"))
                        .mapToLong(pool -> pool.getUsage().getUsed())
                        .sum()
                >> 20;
    }

    /** Empty on systems other than Linux. */
    static OptionalLong residentMb() {
        try {
            return Files.readAllLines(Path.of("/proc/self/status")).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) >> 10)
                    .findFirst();
        } catch (IOException e) {
            return OptionalLong.empty();
        }
    }
}

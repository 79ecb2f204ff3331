package io.takt.streams.worker;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * The instances that wait or are being solved: the newest of each machine, with machines in order of arrival. So it
 * never holds a stale instance, and a busy machine gets no more turns than a quiet one. Safe to share between threads.
 */
final class Backlog {
    /** One instance, still encoded while it waits. */
    static final class Task {
        final ConsumerRecord<String, byte[]> record;
        final String machine;

        /** A newer record of the machine, which came while this one was being solved. */
        volatile @Nullable ConsumerRecord<String, byte[]> successor;

        /** Set if it was read ahead of its turn. */
        volatile @Nullable Solve solve;

        private boolean isClaimed;

        private Task(ConsumerRecord<String, byte[]> record) {
            this.record = record;
            machine = String.valueOf(record.key());
        }
    }

    private final Map<String, Task> waiting = new LinkedHashMap<>();
    private final Map<String, Task> running = new HashMap<>();
    private volatile int waitingCount;
    private boolean closed;

    /** Returns how many instances the new ones made stale. */
    synchronized int add(Iterable<ConsumerRecord<String, byte[]>> records) {
        int replaced = 0;
        for (ConsumerRecord<String, byte[]> record : records) {
            Task task = new Task(record);
            replaced += waiting.put(task.machine, task) == null ? 0 : 1;
            Task current = running.get(task.machine);
            if (current != null) {
                current.successor = record;
            }
        }
        changed();
        return replaced;
    }

    /** Waits for the next machine that is not being solved; null once closed. */
    synchronized @Nullable Task take() throws InterruptedException {
        while (!closed) {
            for (Iterator<Task> tasks = waiting.values().iterator(); tasks.hasNext(); ) {
                Task task = tasks.next();
                if (running.putIfAbsent(task.machine, task) == null) {
                    tasks.remove();
                    changed();
                    return task;
                }
            }
            wait();
        }
        return null;
    }

    /** A task, and those next in line that nobody has claimed, up to a size in all. Empty if the task was claimed itself. */
    synchronized List<Task> claimWith(Task first, int mostBytes) {
        List<Task> claimed = new ArrayList<>();
        long bytes = 0;
        for (Task task : first.isClaimed
                ? List.<Task>of()
                : Stream.concat(Stream.of(first), waiting.values().stream()).toList()) {
            int size = task.record.value() == null ? 0 : task.record.value().length;
            if (!task.isClaimed && bytes + size <= mostBytes) {
                task.isClaimed = true;
                bytes += size;
                claimed.add(task);
            }
        }
        return claimed;
    }

    /** Forgets a waiting record that only repeats the request being solved. */
    synchronized void dismiss(ConsumerRecord<String, byte[]> repeat) {
        waiting.values().removeIf(task -> task.record.equals(repeat));
        changed();
    }

    synchronized void done(Task task) {
        running.remove(task.machine);
        changed();
    }

    /** Forgets what waits from partitions that have gone to another worker. */
    synchronized void revoke(Collection<Integer> partitions) {
        waiting.values().removeIf(task -> partitions.contains(task.record.partition()));
        changed();
    }

    /** The offset from which another worker would have to read, given how far this one has. */
    synchronized long firstUnanswered(int partition, long position) {
        long first = position;
        for (Map<String, Task> tasks : List.of(waiting, running)) {
            for (Task task : tasks.values()) {
                first = task.record.partition() == partition ? Math.min(first, task.record.offset()) : first;
            }
        }
        return first;
    }

    int waitingCount() {
        return waitingCount;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    private void changed() {
        waitingCount = waiting.size();
        notifyAll();
    }
}

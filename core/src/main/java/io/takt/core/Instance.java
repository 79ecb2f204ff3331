package io.takt.core;

import io.takt.core.internal.Require;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The jobs of one machine, which is free from time 0. Orders and schedules name jobs by their index in this list. */
public final class Instance {
    /** Beyond this ratio of horizon to duration, a double cannot tell a job's start from its end precisely. */
    private static final double MAX_TIME_RANGE = 1e13;

    private final List<Job> jobs;
    private final double horizon;

    private Instance(List<Job> jobs) {
        this.jobs = List.copyOf(jobs);
        this.horizon = latestEnd(this.jobs);
        Set<String> ids = new HashSet<>();
        for (Job job : this.jobs) {
            if (!ids.add(job.id())) {
                throw new InvalidInputException("id " + job.id() + " is used twice; give each job its own");
            }
            if (!(horizon <= job.duration() * MAX_TIME_RANGE)) {
                throw new InvalidInputException("job " + job.id() + ": duration " + job.duration()
                        + " is too small beside a horizon of " + horizon + "; check the units of times and durations");
            }
            Require.risingCost(job.id(), job.cost(), job.release() + job.duration(), horizon);
        }
    }

    /** Refuses repeated ids, and costs that fall or overflow within the horizon. */
    public static Instance of(List<Job> jobs) {
        return new Instance(jobs);
    }

    public static Instance of(Job... jobs) {
        return new Instance(List.of(jobs));
    }

    public List<Job> jobs() {
        return jobs;
    }

    public Job job(int index) {
        return jobs.get(index);
    }

    public int size() {
        return jobs.size();
    }

    /** The latest that any order can end: the last release plus all work. */
    public double horizon() {
        return horizon;
    }

    /** When the work ends if the machine never idles while a job waits. */
    public double earliestEnd() {
        double time = 0;
        for (Job job :
                jobs.stream().sorted(Comparator.comparingDouble(Job::release)).toList()) {
            time = Math.max(time, job.release()) + job.duration();
        }
        return time;
    }

    private static double latestEnd(List<Job> jobs) {
        return jobs.stream().mapToDouble(Job::release).max().orElse(0)
                + jobs.stream().mapToDouble(Job::duration).sum();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Instance instance && jobs.equals(instance.jobs);
    }

    @Override
    public int hashCode() {
        return jobs.hashCode();
    }

    @Override
    public String toString() {
        return "Instance" + jobs;
    }
}

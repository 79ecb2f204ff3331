package io.takt.labeler;

import io.takt.core.InvalidInputException;
import java.util.List;
import java.util.SplittableRandom;

/** A repeatable series of requests. It takes the sources in turn, so one that is listed twice gets twice the share. */
public record Workload(List<Source> sources, int minJobs, int maxJobs, long seed, Recipe recipe) {
    public Workload {
        sources = List.copyOf(sources);
        if (sources.isEmpty()) {
            throw new InvalidInputException("cases is empty; name at least one");
        }
        if (minJobs < 1 || minJobs > maxJobs || maxJobs > Request.MAX_JOBS) {
            throw new InvalidInputException("jobs is " + minJobs + "-" + maxJobs
                    + "; give a number or a rising range, from 1 to " + Request.MAX_JOBS);
        }
    }

    public Request request(int index) {
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + index);
        // Log-uniform, so that a wide range is not mostly large instances.
        int jobs = (int) (minJobs * Math.pow((maxJobs + 1.0) / minJobs, random.nextDouble()));
        return new Request(sources.get(index % sources.size()), Math.min(jobs, maxJobs), random.nextLong(), recipe);
    }
}

package io.takt.cli.stack.internal;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.internal.Rescale;
import io.takt.core.shop.ShopJob;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Retimed;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The events that give job lists on the clock to a live planner. */
public final class Submission {
    /** Events cannot forbid a changeover, so it takes this long. The same each day, so that it is no news tomorrow. */
    static final Duration NEVER_ALLOWED = Duration.ofDays(365);

    /** Of a file on the clock, and by default of the planner's weights. */
    static final Duration FILE_UNIT = Duration.ofMinutes(1);

    private final ShopNames names;
    private final Duration weightUnit;
    private final boolean fixedStart;
    private final List<Event> events = new ArrayList<>();
    private final Map<String, Map<String, String>> sourcesByNameAndJob = new HashMap<>();
    private final Map<String, Map<String, Map<String, Long>>> tablesByShop = new HashMap<>();
    private final Map<String, Set<String>> machinesByShop = new LinkedHashMap<>();
    private final Set<String> machines = new LinkedHashSet<>();
    private final Set<String> endedPredecessors = new LinkedHashSet<>();
    private final Predicate<String> hasEnded;

    /**
     * Refuses anything that an event cannot say, so that nothing is sent of a bad file.
     *
     * @param weightUnit what the planner's weights are per; a file's are per minute
     * @param fixedStart the user has named the files' time 0. Otherwise it is now, which must not reset a job's origin
     * @param complete the files list all open work, so a predecessor that they lack has ended
     */
    public Submission(
            List<ReadFile> files, ShopNames names, Duration weightUnit, boolean fixedStart, boolean complete) {
        this.names = names;
        this.weightUnit = weightUnit;
        this.fixedStart = fixedStart;
        Set<String> listed = ids(files);
        hasEnded = id -> complete && !listed.contains(id);
        for (ReadFile file : files) {
            for (Plannable part : file.parts()) {
                machines.addAll(names.machines(part));
                try {
                    names.shopOf(part).ifPresentOrElse(shop -> add(shop, file.asShop(part)), () -> add((Problem) part));
                } catch (InvalidInputException e) {
                    throw new InvalidInputException(part.source() + ", " + e.getMessage(), e);
                }
            }
        }
    }

    public static boolean isNeverAllowed(Plan.Entry job) {
        return job.placement() != null && job.placement().setupMs() == NEVER_ALLOWED.toMillis();
    }

    public List<Event> events() {
        return events;
    }

    public List<Event.WithTerms> jobs() {
        return events.stream()
                .filter(Event.WithTerms.class::isInstance)
                .map(Event.WithTerms.class::cast)
                .toList();
    }

    /** Lone ones, and those of shops. */
    public Set<String> machines() {
        return machines;
    }

    public Map<String, Set<String>> machinesByShop() {
        return machinesByShop;
    }

    /** Those that the files name but lack, and that no job waits for. */
    public Set<String> endedPredecessors() {
        return endedPredecessors;
    }

    private static Set<String> ids(List<ReadFile> files) {
        return ReadFile.partsOf(files).stream()
                .flatMap(part -> part instanceof ShopProblem shop
                        ? shop.shop().jobs().stream().map(ShopJob::id)
                        : ((Problem) part).listed().jobs().stream().map(Job::id))
                .collect(Collectors.toSet());
    }

    private void add(Problem problem) {
        String machine = names.machine(problem.machine());
        problem.calendar().ifPresent(calendar -> events.add(new Event.SetCalendar(machine, calendar, null)));
        for (Job job : problem.listed().jobs()) {
            claim("machine", machine, job.id(), problem);
            try {
                events.add(new Event.Submit(machine, job.id(), terms(job, problem), null));
            } catch (InvalidInputException e) {
                throw new InvalidInputException("job " + job.id() + ": " + e.getMessage(), e);
            }
        }
    }

    private void add(String shop, ShopProblem problem) {
        Set<String> own = machinesByShop.computeIfAbsent(shop, name -> new LinkedHashSet<>());
        own.addAll(names.machines(problem));
        if (own.size() > Limits.SHOP_MACHINES) {
            throw new InvalidInputException(
                    "shop " + shop + ": a live shop may have only " + Limits.SHOP_MACHINES + " machines");
        }
        ShopEvents parts = new ShopEvents(shop, problem, new AsWritten(problem));
        // As with a calendar, a file that gives no table leaves the planner's alone.
        Map<String, Map<String, Long>> table = parts.sharedTable();
        if (!table.isEmpty() && tablesByShop.putIfAbsent(shop, table) == null) {
            events.add(new Event.SetChangeovers(shop, null, table, null, null));
        }
        events.addAll(parts.machines(table.isEmpty() || table.equals(tablesByShop.get(shop))));
        for (Event.Submit job : parts.jobs()) {
            claim("shop", shop, job.job(), problem);
            // The planner closes such a job by itself, so no export can know to leave it out.
            events.add(needsNoMachine(job.terms()) ? new Event.Reopen(shop, job.job(), job.terms(), null) : job);
        }
    }

    private static boolean needsNoMachine(Terms terms) {
        return terms.step() != null && terms.step().durationsMs().containsKey(Step.NO_MACHINE);
    }

    private void claim(String kind, String name, String job, Plannable part) {
        Map<String, String> sources = sourcesByNameAndJob.computeIfAbsent(name, unused -> new HashMap<>());
        String earlier = sources.putIfAbsent(job, part.source());
        if (earlier != null) {
            throw new InvalidInputException("job " + job + ": " + earlier + " gives the same " + kind
                    + " this id, and one would replace the other; rename one");
        }
        if (sources.size() > Limits.OPEN_JOBS) {
            throw new InvalidInputException(
                    "job " + job + ": a " + kind + " may have only " + Limits.OPEN_JOBS + " open jobs");
        }
    }

    private Terms terms(Job job, Plannable part) {
        double minutes = weightUnit.toMillis() / (double) FILE_UNIT.toMillis();
        StandardCost perUnit = Rescale.of((StandardCost) job.cost(), 1 / minutes, 1);
        Job inUnits = new Job(job.id(), job.duration() / minutes, job.release() / minutes, perUnit);
        Terms terms = Terms.of(inUnits, ((TimeAxis.Clock) part.axis()).origin(), weightUnit);
        return fixedStart
                ? terms
                : Retimed.terms(terms, terms.durationMs(), job.release() > 0 ? terms.release() : null, null);
    }

    private final class AsWritten implements ShopEvents.Translation {
        private final ShopProblem problem;

        AsWritten(ShopProblem problem) {
            this.problem = problem;
        }

        @Override
        public String job(String id) {
            return id;
        }

        @Override
        public String machine(String name) {
            return names.machine(name);
        }

        @Override
        public String family(String name) {
            return name;
        }

        @Override
        public String order(String name) {
            return name;
        }

        @Override
        public long millis(double minutes) {
            return minutes >= problem.notes().never()
                    ? NEVER_ALLOWED.toMillis()
                    : Math.round(minutes * FILE_UNIT.toMillis());
        }

        @Override
        public Terms terms(Job job) {
            return Submission.this.terms(job, problem);
        }

        @Override
        public List<String> unlisted(String id) {
            List<String> all = problem.notes().unlisted().getOrDefault(id, List.of());
            all.stream().filter(hasEnded).forEach(endedPredecessors::add);
            return all.stream().filter(hasEnded.negate()).toList();
        }
    }
}

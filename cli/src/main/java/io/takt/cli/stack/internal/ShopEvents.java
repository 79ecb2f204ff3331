package io.takt.cli.stack.internal;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.ShopNotes;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a file's shop into events: first what its machines need, then each job after its predecessors. */
public final class ShopEvents {
    /** What the file's names and numbers are in events. */
    public interface Translation {
        String job(String id);

        String machine(String name);

        String family(String name);

        @Nullable
        String order(String name);

        /** Of work or a changeover. */
        long millis(double length);

        Terms terms(Job job);

        /** The predecessors that the file lacks, and that the job is to wait for all the same. */
        default List<String> unlisted(String id) {
            return List.of();
        }
    }

    private final String name;
    private final ShopProblem problem;
    private final Shop shop;
    private final Translation translation;

    public ShopEvents(String name, ShopProblem problem, Translation translation) {
        this.name = name;
        this.problem = problem;
        this.shop = problem.shop();
        this.translation = translation;
    }

    /** The table of the machines that have none of their own. */
    public Map<String, Map<String, Long>> sharedTable() {
        return table(shop.changeoversOf(ShopMachine.named(name)));
    }

    /** Calendars, own tables and last families. Unless the live shop has this {@link #sharedTable}, each gets a copy. */
    public List<Event> machines(boolean tableIsShared) {
        List<Event> events = new ArrayList<>();
        for (ShopMachine machine : shop.machines()) {
            if (machine.name().equals(ShopNotes.NO_MACHINE)) {
                continue;
            }
            String on = translation.machine(machine.name());
            WorkCalendar calendar = problem.calendars().get(machine.name());
            if (calendar != null) {
                events.add(new Event.SetCalendar(name, calendar, null, on));
            }
            var own = machine.changeovers() != null || !tableIsShared ? table(shop.changeoversOf(machine)) : null;
            if (own != null || machine.lastFamily() != null) {
                events.add(new Event.SetChangeovers(name, on, own, family(machine.lastFamily()), null));
            }
        }
        return events;
    }

    /** All that the machines of a new shop need. */
    public List<Event> settings() {
        return Stream.concat(
                        Stream.of(new Event.SetChangeovers(name, null, sharedTable(), null, null)),
                        machines(true).stream())
                .toList();
    }

    /** In this order no job waits for an unknown one, and no link that has been turned round closes a circle. */
    public List<Event.Submit> jobs() {
        return Arrays.stream(shop.routingOrder())
                .mapToObj(shop.jobs()::get)
                .map(this::submit)
                .toList();
    }

    public Event.Submit submit(ShopJob job) {
        try {
            Map<String, Long> durations = new HashMap<>();
            job.durations().forEach((on, length) -> durations.put(translation.machine(on), translation.millis(length)));
            List<String> after = Stream.concat(
                            job.after().stream().map(translation::job), translation.unlisted(job.id()).stream())
                    .toList();
            String ofOrder =
                    problem.notes().orderEnds().contains(job.id()) ? job.after().get(0) : job.id();
            String order =
                    translation.order(requireNonNull(problem.notes().orders().get(ofOrder)));
            // The step's durations replace this one.
            Terms terms = translation.terms(new Job(job.id(), 1, job.release(), job.cost()));
            Step step = new Step(durations, family(job.family()), after, job.unbroken(), order, false);
            return new Event.Submit(name, translation.job(job.id()), terms.withStep(step), null);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("job " + job.id() + ": " + e.getMessage(), e);
        }
    }

    private Map<String, Map<String, Long>> table(Changeovers changeovers) {
        Map<String, Map<String, Long>> rows = new HashMap<>();
        changeovers.times().forEach((from, row) -> {
            Map<String, Long> times = new HashMap<>();
            row.forEach((to, length) -> times.put(translation.family(to), translation.millis(length)));
            rows.put(from.equals(Changeovers.ANY) ? from : translation.family(from), times);
        });
        return rows;
    }

    private @Nullable String family(@Nullable String family) {
        return family == null ? null : translation.family(family);
    }
}

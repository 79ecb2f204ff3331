package io.takt.streams.planner.rules.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.takt.core.shop.Shop;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.streams.planner.rules.Capacity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why a shop cannot take something; null if it can. One that is over a lowered limit still takes what adds nothing. */
record Room(ShopState shop, Capacity capacity) {
    private static final int PINS = 200;
    private static final int NAMED_IN_A_CIRCLE = 8;
    // In a plan or an instance.
    private static final int BYTES_PER_ALLOWED_JOB = 500;
    private static final int BYTES_PER_STEP = 380;
    private static final int BYTES_PER_CHOICE = 8;
    private static final int BYTES_PER_CHANGEOVER = 16;

    /** About what a shop's job takes in a record; zero for a lone machine's, whose count bounds that. */
    static long stepBytes(String job, Terms terms) {
        Step step = terms.step();
        if (step == null) {
            return 0;
        }
        long bytes = (long) BYTES_PER_STEP + length(job) + length(step.family()) + length(step.order());
        int longestMachine = 0;
        for (String machine : step.durationsMs().keySet()) {
            longestMachine = Math.max(longestMachine, length(machine));
            bytes += BYTES_PER_CHOICE;
        }
        for (String earlier : step.after()) {
            bytes += length(earlier) + BYTES_PER_CHOICE;
        }
        return bytes + longestMachine;
    }

    @Nullable
    String forMachines(Event event) {
        Step step = event instanceof Event.WithTerms submit ? submit.terms().step() : null;
        if (step == null && event.on() == null) {
            return null;
        }
        Set<String> named = step == null
                ? Set.of(requireNonNull(event.on()))
                : step.durationsMs().keySet();
        long more = named.stream().filter(name -> !shop.hasMachine(name)).count();
        return more > 0 && shop.machines().size() + more > Limits.SHOP_MACHINES
                ? "on would give " + name() + " over " + Limits.SHOP_MACHINES + " machines, which is the limit"
                : null;
    }

    @Nullable
    String forJob(String job, JobProgress progress, @Nullable OpenJob replaced) {
        Terms terms = progress.terms();
        long moreWork =
                terms.durationMs() - (replaced == null ? 0 : replaced.terms().durationMs());
        int morePoints = terms.curve().points().size()
                - (replaced == null ? 0 : replaced.terms().curve().points().size());
        if (replaced == null && shop.size() >= capacity.jobs()) {
            return name() + " has " + capacity.jobs() + " open jobs, which is the limit";
        } else if (moreWork > 0 && shop.workMs() + moreWork > Limits.OPEN_WORK.toMillis()) {
            return "durationMs would give " + name() + " over 60 years of open work, which is the limit";
        } else if (morePoints > 0 && shop.curvePoints() + morePoints > capacity.curvePoints()) {
            return "curve would give the open jobs of " + name() + " over " + capacity.curvePoints()
                    + " points, which is the limit";
        } else if (terms.step() == null) {
            return null;
        }
        long moreBytes = stepBytes(job, requireNonNull(progress.history().terms()))
                - (replaced == null
                        ? 0
                        : stepBytes(job, requireNonNull(replaced.history().terms())));
        if (moreBytes > 0 && shop.stepBytes() + tableBytes(tables(null)) + moreBytes > recordBytes()) {
            return tooLarge("the job");
        }
        return replaced != null && replaced.after().equals(terms.step().after())
                ? null
                : circle(job, terms.step().after());
    }

    @Nullable
    String forPin(OpenJob job) {
        return job.pin() == null && shop.pinned().size() >= PINS
                ? name() + " has " + PINS + " pinned jobs, which is the limit"
                : null;
    }

    @Nullable
    String forTable(@Nullable String on, ChangeoverTable table) {
        Set<ChangeoverTable> tables = tables(shop.settings(on));
        tables.add(table);
        long families = tables.stream()
                .flatMap(each -> each.families().stream())
                .distinct()
                .count();
        if (families > Shop.MAX_FAMILIES || tables.size() * families * families > Shop.MAX_TABLE_CELLS) {
            return "timesMs would give " + name() + " " + families + " families in " + tables.size()
                    + " tables; the limits are " + Shop.MAX_FAMILIES + " families, and " + Shop.MAX_TABLE_CELLS
                    + " for tables times families squared";
        }
        long bytes = tableBytes(tables);
        return bytes > tableBytes(tables(null)) && shop.stepBytes() + bytes > recordBytes()
                ? tooLarge("timesMs")
                : null;
    }

    private @Nullable String circle(String job, List<String> after) {
        List<String> circle = after.isEmpty() ? List.of() : shop.followers.circle(job, after);
        if (circle.isEmpty()) {
            return null;
        }
        List<String> named = new ArrayList<>(circle.subList(0, Math.min(circle.size() - 1, NAMED_IN_A_CIRCLE)));
        if (named.size() < circle.size() - 1) {
            named.add("...");
        }
        named.add(0, job);
        named.add(job);
        return "after would close a circle: " + String.join(" is after ", named) + "; remove one of these links";
    }

    /** The distinct ones, but for that of the given settings. */
    @SuppressWarnings("ReferenceEquality") // Another machine's equal settings keep their table.
    private Set<ChangeoverTable> tables(@Nullable MachineSettings replaced) {
        return Stream.concat(
                        Stream.of(shop.settings(null)), shop.machines().stream().map(machine -> machine.settings))
                .filter(settings -> settings != replaced)
                .flatMap(settings -> Stream.ofNullable(settings.table()))
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static long tableBytes(Set<ChangeoverTable> tables) {
        return BYTES_PER_CHANGEOVER
                * tables.stream().mapToLong(ChangeoverTable::pairs).sum();
    }

    private long recordBytes() {
        return (long) BYTES_PER_ALLOWED_JOB * capacity.jobs();
    }

    private String tooLarge(String what) {
        return what + " would make the plan of " + name() + " larger than " + recordBytes()
                + " bytes, which is the limit";
    }

    private String name() {
        return (shop.isLone() ? "machine " : "shop ") + shop.id;
    }

    private static int length(@Nullable String text) {
        return text == null ? 0 : text.getBytes(UTF_8).length;
    }
}

package io.takt.cli.stack.internal;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.Job;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopMachine;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One part of a file as a planner is to see it when nothing is live. Files may share names and may use ids that events
 * cannot, so machines, jobs and families get numbers. These have one width, and so sort alike in every run.
 */
public final class Numbering {
    /** Time 0 of a plain-number file, with the scale's whole range on either side within the planner's limits. */
    private static final Instant PLAIN_ZERO = Instant.parse("2030-01-01T00:00:00Z");

    private final Instant zero;
    private final ClockScale scale;

    public Numbering(Plannable part) {
        ClockScale.Extent extent = part instanceof ShopProblem shop
                ? ClockScale.Extent.of(shop.shop(), shop.notes().never())
                : ClockScale.Extent.of(((Problem) part).listed());
        zero = part.axis() instanceof TimeAxis.Clock clock ? clock.origin() : PLAIN_ZERO;
        scale = part.axis() instanceof TimeAxis.Clock
                ? ClockScale.MINUTES.withCostsInRange(extent)
                : ClockScale.fitting(extent);
    }

    /** The file's time 0. */
    public Instant zero() {
        return zero;
    }

    public ClockScale scale() {
        return scale;
    }

    public Instant instant(double time) {
        return zero.plusMillis(scale.down(time));
    }

    public double time(Instant instant) {
        return scale.fileLength(instant.toEpochMilli() - zero.toEpochMilli());
    }

    public static String job(int index) {
        return String.format(Locale.ROOT, "%05d", index);
    }

    public static String machine(int index) {
        return String.format(Locale.ROOT, "%03d", index);
    }

    /** The events of a shop that goes by a given name. */
    public ShopEvents events(String name, ShopProblem problem) {
        return new ShopEvents(name, problem, new Numbers(problem.shop()));
    }

    private final class Numbers implements ShopEvents.Translation {
        private final Shop shop;
        private final Map<String, String> families = new HashMap<>();

        Numbers(Shop shop) {
            this.shop = shop;
            Set<String> names = new TreeSet<>();
            shop.jobs().forEach(job -> Optional.ofNullable(job.family()).ifPresent(names::add));
            shop.machines()
                    .forEach(each -> Optional.ofNullable(each.lastFamily()).ifPresent(names::add));
            Stream.concat(shop.machines().stream(), Stream.of(ShopMachine.named("any")))
                    .map(shop::changeoversOf)
                    .distinct()
                    .forEach(table -> table.times().forEach((from, row) -> {
                        names.add(from);
                        names.addAll(row.keySet());
                    }));
            names.forEach(name -> families.put(name, String.format(Locale.ROOT, "%04d", families.size())));
        }

        @Override
        public String job(String id) {
            return Numbering.job(shop.indexOfJob(id));
        }

        @Override
        public String machine(String name) {
            return Numbering.machine(shop.indexOfMachine(name));
        }

        @Override
        public String family(String name) {
            return requireNonNull(families.get(name));
        }

        @Override
        public @Nullable String order(String name) {
            return null;
        }

        @Override
        public long millis(double length) {
            return scale.down(length);
        }

        @Override
        public Terms terms(Job job) {
            return scale.terms(job, zero);
        }
    }
}

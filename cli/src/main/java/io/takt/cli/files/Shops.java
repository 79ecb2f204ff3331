package io.takt.cli.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopNotes;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A file's jobs, split into the groups of machines that choices and routings link. */
final class Shops {
    private static final int NAMES_SHOWN = 3;

    private final List<ShopJob> jobs;
    private final Function<String, ShopMachine> described;
    private final Changeovers changeovers;
    private final ShopNotes notes;

    /** For each machine, another of its shop; following these ends at the same machine for the whole shop. */
    private final Map<String, String> links = new LinkedHashMap<>();

    Shops(List<ShopJob> jobs, Function<String, ShopMachine> described, Changeovers changeovers, ShopNotes notes) {
        this.jobs = jobs;
        this.described = described;
        this.changeovers = changeovers;
        this.notes = notes;
        Map<String, ShopJob> byId = new HashMap<>();
        for (ShopJob job : jobs) {
            byId.put(job.id(), job);
            job.durations().keySet().forEach(machine -> link(machine, anyMachine(job)));
        }
        for (ShopJob job : jobs) {
            job.after().stream()
                    .map(byId::get)
                    .filter(Objects::nonNull)
                    .forEach(earlier -> link(anyMachine(earlier), anyMachine(job)));
        }
    }

    /** Letter case, spaces, full stops and the width of letters seldom tell machines apart. */
    void checkSpellings(Consumer<String> warnings) {
        links.keySet().stream()
                .collect(Collectors.groupingBy(
                        name -> Cell.of(name).plain().toLowerCase(Locale.ROOT).replaceAll("[ _]|(?<!\\d)[.-]|\\.$", ""),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(names -> names.size() > 1)
                .forEach(names -> warnings.accept(
                        String.join(" and ", names) + " are planned as " + (names.size() == 2 ? "two" : names.size())
                                + " machines, but look alike; spell them alike if they are one"));
    }

    /** In the order of their first jobs. */
    List<Plannable> split(String source, TimeAxis axis) {
        return jobs.stream()
                .collect(Collectors.groupingBy(job -> root(anyMachine(job)), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(group -> plannable(source, group, axis))
                .toList();
    }

    /** A machine that nothing links, as a shop. */
    ShopProblem alone(String machine, String source, TimeAxis axis) {
        List<ShopJob> own = jobs.stream()
                .filter(job -> job.durations().containsKey(machine))
                .toList();
        return shop(source, own, List.of(described.apply(machine)), axis);
    }

    private Plannable plannable(String source, List<ShopJob> group, TimeAxis axis) {
        List<ShopMachine> machines = group.stream()
                .flatMap(job -> job.durations().keySet().stream())
                .distinct()
                .map(described)
                .toList();
        String first = machines.get(0).name();
        boolean hasTable = !requireNonNullElse(machines.get(0).changeovers(), changeovers)
                .times()
                .isEmpty();
        if (machines.size() == 1
                && group.stream()
                        .allMatch(job -> job.after().isEmpty()
                                && !notes.unlisted().containsKey(job.id())
                                && !job.unbroken()
                                && (job.family() == null || !hasTable)
                                && !job.durations().containsValue(0.0))) {
            List<Job> own = group.stream()
                    .map(job ->
                            new Job(job.id(), requireNonNull(job.durations().get(first)), job.release(), job.cost()))
                    .toList();
            return new Problem(source, first, Instance.of(own), axis);
        }
        return shop(source, group, machines, axis);
    }

    private ShopProblem shop(String source, List<ShopJob> group, List<ShopMachine> machines, TimeAxis axis) {
        Shop shop = Shop.of(group, machines, changeovers);
        List<String> names = machines.stream()
                .map(ShopMachine::name)
                .filter(name -> machines.size() == 1 || !name.equals(ShopNotes.NO_MACHINE))
                .toList();
        return new ShopProblem(
                source,
                Columns.shorten(names, NAMES_SHOWN),
                shop,
                axis,
                new ShopNotes(orders(shop), notes.centres(), notes.orderEnds(), notes.never(), notes.unlisted()));
    }

    /** A step that names no order belongs to that of a step after it, and a last step is its own order. */
    private Map<String, String> orders(Shop shop) {
        Map<String, String> orders = new HashMap<>();
        shop.jobs().stream()
                .filter(job -> notes.orders().containsKey(job.id()))
                .forEach(job -> orders.put(job.id(), notes.orders().get(job.id())));
        int[] routingOrder = shop.routingOrder();
        for (int place = routingOrder.length - 1; place >= 0; place--) {
            ShopJob job = shop.jobs().get(routingOrder[place]);
            String order = orders.computeIfAbsent(job.id(), id -> id);
            job.after().forEach(earlier -> orders.putIfAbsent(earlier, order));
        }
        return orders;
    }

    private void link(String one, String other) {
        links.put(root(one), root(other));
    }

    private String root(String machine) {
        String root = machine;
        for (String next = links.computeIfAbsent(root, own -> own);
                !next.equals(root);
                next = requireNonNull(links.get(root))) {
            root = next;
        }
        links.put(machine, root);
        return root;
    }

    private static String anyMachine(ShopJob job) {
        return job.durations().keySet().iterator().next();
    }
}

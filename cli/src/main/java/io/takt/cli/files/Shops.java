package io.takt.cli.files;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A file's jobs, split into the groups of machines that choices and routings link. */
final class Shops {
    private static final int NAMES_SHOWN = 3;

    private final List<ShopJob> jobs;
    private final List<ShopMachine> described;
    private final Changeovers changeovers;
    private final Map<String, String> namedOrders;

    /** For each machine, another of its shop; following these ends at the same machine for the whole shop. */
    private final Map<String, String> links = new LinkedHashMap<>();

    Shops(List<ShopJob> jobs, List<ShopMachine> described, Changeovers changeovers, Map<String, String> namedOrders) {
        this.jobs = jobs;
        this.described = described;
        this.changeovers = changeovers;
        this.namedOrders = namedOrders;
        Map<String, ShopJob> byId = new HashMap<>();
        for (ShopJob job : jobs) {
            if (byId.put(job.id(), job) != null) {
                throw new InvalidInputException("id " + job.id() + " is used twice; in a shop, each job needs its own");
            }
            job.durations().keySet().forEach(machine -> link(machine, anyMachine(job)));
        }
        for (ShopJob job : jobs) {
            job.after().stream()
                    .map(byId::get)
                    .filter(Objects::nonNull)
                    .forEach(earlier -> link(anyMachine(earlier), anyMachine(job)));
        }
        for (ShopMachine machine : described) {
            if (!links.containsKey(machine.name())) {
                throw new InvalidInputException(
                        "machines describes " + machine.name() + ", but no job is on it; check its spelling");
            }
        }
    }

    Set<String> machines() {
        return links.keySet();
    }

    /** In the order of their first jobs. */
    List<Plannable> split(String source, TimeAxis axis) {
        return jobs.stream()
                .collect(Collectors.groupingBy(job -> root(anyMachine(job)), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> {
                    List<ShopMachine> its = described.stream()
                            .filter(machine -> root(machine.name()).equals(group.getKey()))
                            .toList();
                    return plannable(source, Shop.of(group.getValue(), its, changeovers), axis);
                })
                .toList();
    }

    private Plannable plannable(String source, Shop shop, TimeAxis axis) {
        List<String> names = shop.machines().stream().map(ShopMachine::name).toList();
        boolean hasTable = !shop.changeoversOf(shop.machines().get(0)).times().isEmpty();
        boolean plain = shop.jobs().stream()
                .allMatch(job -> job.after().isEmpty() && !job.unbroken() && (job.family() == null || !hasTable));
        if (names.size() == 1 && plain) {
            List<Job> own = shop.jobs().stream()
                    .map(job -> new Job(
                            job.id(), requireNonNull(job.durations().get(names.get(0))), job.release(), job.cost()))
                    .toList();
            return new Problem(source, names.get(0), Instance.of(own), axis);
        }
        String name = String.join(", ", names.subList(0, Math.min(names.size(), NAMES_SHOWN)))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
        return new ShopProblem(source, name, shop, axis, orders(shop));
    }

    /** A step that names no order belongs to that of a step after it, and a last step is its own order. */
    private Map<String, String> orders(Shop shop) {
        Map<String, String> orders = new HashMap<>(namedOrders);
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

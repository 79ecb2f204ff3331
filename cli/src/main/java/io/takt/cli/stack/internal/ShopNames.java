package io.takt.cli.stack.internal;

import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.shop.ShopMachine;
import io.takt.schemas.events.Step;
import io.takt.streams.planner.internal.JobStore;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides under which name each part of the files is planned live, so that tomorrow's export finds today's jobs. */
public final class ShopNames {
    /** Neither a file's name nor its machines stay the same from one export to the next. */
    public static final String DEFAULT_SHOP = "default-shop";

    private final Optional<String> shop;
    private final String unnamedMachine;
    private final Set<String> inDefaultShop = new HashSet<>();

    /** As in an event, a job that names no machine runs on one that is named as its shop. */
    public ShopNames(Optional<String> shop, Optional<String> unnamedMachine, List<Plannable> parts) {
        this.shop = shop;
        this.unnamedMachine = unnamedMachine.or(() -> shop).orElse(Problem.DEFAULT_MACHINE);
        parts.stream().map(this::machines).filter(linked -> linked.size() > 1).forEach(inDefaultShop::addAll);
    }

    /** The machines that open jobs can use. */
    public static Set<String> machinesOf(Collection<JobStore.Entry> open) {
        return open.stream()
                .flatMap(job -> Stream.ofNullable(job.terms().step()))
                .flatMap(step -> step.durationsMs().keySet().stream())
                .filter(machine -> !machine.equals(Step.NO_MACHINE))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** These stay in the default shop, though the files may no longer link them. False if that is no news. */
    public boolean keepInDefaultShop(Set<String> machines) {
        return inDefaultShop.addAll(machines);
    }

    /** Empty for a lone machine. One that nothing links, but that needs a shop's features, is a shop of its own name. */
    Optional<String> shopOf(Plannable part) {
        List<String> machines = machines(part);
        if (shop.isPresent() || machines.size() != 1 || inDefaultShop.contains(machines.get(0))) {
            return Optional.of(shop.orElse(DEFAULT_SHOP));
        }
        return part instanceof ShopProblem ? Optional.of(machines.get(0)) : Optional.empty();
    }

    /** By their live names. */
    List<String> machines(Plannable part) {
        Stream<String> names = part instanceof ShopProblem linked
                ? linked.shop().machines().stream().map(ShopMachine::name)
                : Stream.of(part.machine());
        return names.filter(name -> !name.equals(Step.NO_MACHINE))
                .map(this::machine)
                .distinct()
                .toList();
    }

    String machine(String inFile) {
        return inFile.equals(Problem.DEFAULT_MACHINE) ? unnamedMachine : inFile;
    }
}

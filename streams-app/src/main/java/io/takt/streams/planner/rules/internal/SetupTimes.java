package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Steps.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The changeovers between the {@link Steps}, by number. Tables are looked up by name, which took a third of a plan's time. */
final class SetupTimes {
    private static final int REMEMBERED_BITS = 12;

    private final MachineHours[] machines;
    private final List<@Nullable String> names = new ArrayList<>();
    // Numbers of families: by job, and by machine for its first job.
    private final int[] family;
    private final int[] firstFamily;
    /** By machine: the first that has the same table. */
    private final int[] table;
    // A pair takes the place of any other that has its slot.
    private final long[] pairs = new long[1 << REMEMBERED_BITS];
    private final long[] times = new long[1 << REMEMBERED_BITS];

    SetupTimes(List<OpenJob> jobs, MachineHours[] machines, Front front) {
        this.machines = machines;
        Map<@Nullable String, Integer> numbers = new HashMap<>();
        family = jobs.stream().mapToInt(job -> number(job.family(), numbers)).toArray();
        firstFamily = Arrays.stream(machines)
                .mapToInt(machine -> number(front.family(machine.name()), numbers))
                .toArray();
        IdentityHashMap<ChangeoverTable, Integer> tables = new IdentityHashMap<>();
        table = IntStream.range(0, machines.length)
                .map(on -> tables.computeIfAbsent(machines[on].table, same -> on))
                .toArray();
    }

    @Nullable
    String firstFamily(int on) {
        return names.get(firstFamily[on]);
    }

    /** The changeover before a job that follows another, or {@link Steps#NONE}. */
    long before(int job, int on, int previous) {
        int from = previous == NONE ? firstFamily[on] : family[previous];
        long pair = ((long) table[on] * names.size() + from) * names.size() + family[job] + 1;
        int slot = (int) pair & (pairs.length - 1);
        if (pairs[slot] != pair) {
            pairs[slot] = pair;
            times[slot] = machines[on].table.between(names.get(from), names.get(family[job]));
        }
        return times[slot];
    }

    private int number(@Nullable String name, Map<@Nullable String, Integer> numbers) {
        Integer known = numbers.putIfAbsent(name, names.size());
        if (known == null) {
            names.add(name);
        }
        return known == null ? names.size() - 1 : known;
    }
}

package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.InstanceJob;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.internal.InstanceMachine;
import io.takt.schemas.avro.internal.InstanceStep;
import io.takt.schemas.avro.internal.ShopInstance;
import io.takt.schemas.events.CalendarAvro;
import io.takt.schemas.internal.JobAvro;
import io.takt.schemas.internal.ShopAvro;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes {@link Steps} as the instance that a worker solves. */
final class ShopInstances {
    private final Steps steps;
    private final Map<WorkCalendar, Integer> calendars = new LinkedHashMap<>();
    private final Map<ChangeoverTable, Integer> tables = new LinkedHashMap<>();
    private final Set<String> families = new HashSet<>();

    ShopInstances(Steps steps) {
        this.steps = steps;
        for (MachineHours machine : steps.machines) {
            calendars.putIfAbsent(machine.calendar, calendars.size());
            if (tables.putIfAbsent(machine.table, tables.size()) == null) {
                families.addAll(machine.table.families());
            }
        }
    }

    /** @param standing null to start afresh */
    MachineInstance write(String shop, long revision, Policy policy, double fixedCost, @Nullable Timetable standing) {
        List<Integer> order = standing == null ? List.of() : boxed(standing.order);
        ShopInstance instance = new ShopInstance(
                calendars.keySet().stream().map(CalendarAvro::write).toList(),
                tables.keySet().stream()
                        .map(table -> ShopAvro.writeTable(table.timesMs()))
                        .toList(),
                IntStream.range(0, steps.machines.length)
                        .mapToObj(this::machine)
                        .toList(),
                IntStream.range(0, steps.size).mapToObj(this::step).toList(),
                standing == null
                        ? List.of()
                        : order.stream().map(standing::machineOf).toList());
        return new MachineInstance(
                shop,
                revision,
                Instant.ofEpochMilli(steps.zero),
                policy.weightUnit().toMillis(),
                null,
                fixedCost,
                List.of(),
                order,
                instance,
                null,
                null);
    }

    private InstanceMachine machine(int on) {
        MachineHours machine = steps.machines[on];
        return new InstanceMachine(
                machine.name(),
                steps.free[on] - steps.zero,
                listed(steps.setups.firstFamily(on)),
                calendars.get(machine.calendar),
                tables.get(machine.table));
    }

    private InstanceStep step(int job) {
        InstanceJob priced = JobAvro.write(steps.priced[job]);
        priced.setRelease(steps.units(steps.ready[job]));
        return new InstanceStep(
                priced,
                boxed(steps.choices[job]),
                Arrays.stream(steps.workMs[job]).boxed().toList(),
                listed(steps.jobs.get(job).family()),
                boxed(steps.predecessors[job]),
                steps.unbroken[job],
                steps.pinned[job] ? steps.ready[job] - steps.zero : null);
    }

    /** The solver's tables grow with the square of the families that it is told of. */
    private @Nullable String listed(@Nullable String family) {
        return families.contains(family) ? family : null;
    }

    private static List<Integer> boxed(int[] values) {
        return Arrays.stream(values).boxed().toList();
    }
}

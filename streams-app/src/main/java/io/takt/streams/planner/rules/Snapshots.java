package io.takt.streams.planner.rules;

import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.StoredTerms;
import io.takt.schemas.events.Terms;
import io.takt.streams.planner.rules.internal.StoredMachines;
import io.takt.streams.planner.rules.internal.StoredState;
import java.util.List;
import java.util.Map;

/** A machine as stored. */
public final class Snapshots {
    private Snapshots() {}

    public static Machine restore(String id, StoredMachine stored, List<StoredJob> jobs, Moment at) {
        return new Machine(StoredState.restore(id, stored, new StoredMachines(Map.of(), Map.of()), jobs, at));
    }

    public static StoredTerms write(Terms terms) {
        return StoredState.write(terms);
    }

    public static Terms read(StoredTerms terms) {
        return StoredState.read(terms);
    }
}

package io.takt.core.shop.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the jobs chose to run in the last rounds of pricing. Together the rounds say which jobs should be on time and
 * which late, a choice that annealing makes early and seldom undoes.
 */
final class PricedStarts {
    private static final int ROUNDS_KEPT = 40;
    private static final int MOST_PAIRS_DRAWN = 3;

    private final ShopTables tables;
    private final List<Round> rounds = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Round(int[] starts, int[] groups) {}

    PricedStarts(ShopTables tables) {
        this.tables = tables;
    }

    void add(int[] starts, int[] groups) {
        if (rounds.size() == ROUNDS_KEPT) {
            rounds.remove(0);
        }
        rounds.add(new Round(starts.clone(), groups.clone()));
    }

    /** A schedule in which each job has the middle one of its starts in a few rounds. Null if that misses a pin. */
    @Nullable
    Draft draw(Dice dice) {
        int[] starts = new int[tables.jobs];
        int[] groups = new int[tables.jobs];
        Round[] drawn = new Round[1 + 2 * dice.below(MOST_PAIRS_DRAWN + 1)];
        for (int job = 0; job < tables.jobs; job++) {
            int at = job;
            Arrays.setAll(drawn, unused -> rounds.get(dice.below(rounds.size())));
            Arrays.sort(drawn, Comparator.comparingInt(round -> round.starts()[at]));
            starts[job] = drawn[drawn.length / 2].starts()[job];
            groups[job] = drawn[drawn.length / 2].groups()[job];
        }
        PartialSchedule schedule = new PartialSchedule(tables);
        boolean complete = IntStream.range(0, tables.jobs)
                .boxed()
                .sorted(Comparator.comparingInt(job -> starts[job]))
                .allMatch(job -> schedule.addOnAlike(job, groups[job]));
        return complete ? schedule.draft() : null;
    }
}

package io.takt.core.shop.search;

import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.internal.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Schedules from the dispatch rule, behind the pinned jobs. Safe to share between threads. */
final class FirstSchedules {
    private static final int MOST_FAILURES = 100;
    private static final long WORK_TO_KEEP_PINS = 1_000_000_000;

    private final ShopTables tables;
    private final Urgencies urgencies;
    private final @Nullable PartialSchedule front;
    private int stuck;

    FirstSchedules(ShopTables tables) {
        this.tables = tables;
        urgencies = new Urgencies(tables);
        front = PinnedFront.place(tables, job -> stuck = job);
    }

    /** @throws InvalidInputException if it finds no schedule that keeps every pin */
    Draft first() {
        Draft byRule = usual();
        if (byRule != null) {
            return byRule;
        }
        // A job that is not pinned may be the only quick way from one family to another.
        List<Draft> found = new ArrayList<>();
        if (tables.jobs <= ExactSearch.MOST_JOBS) {
            Budget budget = Budget.of(SolveOptions.defaults().withWorkLimit(WORK_TO_KEEP_PINS), 0, () -> false);
            new ExactSearch(tables, budget, () -> found.isEmpty() ? ShopTables.NEVER : -Double.MAX_VALUE, found::add)
                    .run();
        }
        return found.stream()
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "job " + tables.shop.jobs().get(stuck).id()
                                + " can have no place that keeps every pin; move or remove a pin"));
    }

    /** The usual rule's schedule and those of {@link #tune}, as far as they keep the pins. */
    void offer(Dice dice, Budget budget, Consumer<Draft> found) {
        Optional.ofNullable(usual()).ifPresent(found);
        tune(dice, budget, found);
    }

    private @Nullable Draft usual() {
        return front == null ? null : new ShopDispatch(tables, urgencies, ShopDispatch.Style.USUAL).complete(front);
    }

    /** Tunes the rule to the shop by trial, until the budget ends or a number of trials in a row have failed. */
    void tune(Dice dice, Budget budget, Consumer<Draft> found) {
        ShopDispatch.Style style = ShopDispatch.Style.USUAL;
        double least = ShopTables.NEVER;
        for (int failures = 0; front != null && failures < MOST_FAILURES && budget.remaining() > 0; failures++) {
            ShopDispatch.Style varied = style.varied(dice);
            ShopDispatch dispatch = new ShopDispatch(tables, urgencies, varied);
            Draft draft = dispatch.complete(front);
            budget.spend(dispatch.steps());
            if (draft != null && draft.cost() < least) {
                found.accept(draft);
                least = draft.cost();
                style = varied;
                failures = 0;
            }
        }
    }
}

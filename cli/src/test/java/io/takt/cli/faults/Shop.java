package io.takt.cli.faults;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.awaitility.Awaitility.await;

import io.takt.cli.soak.internal.Ledger;
import io.takt.schemas.Cluster;
import io.takt.schemas.events.Plan;
import java.util.concurrent.Future;
import java.util.function.Predicate;

/** Streams events while a fault strikes, and then holds every published plan to the planner's promises. */
final class Shop implements AutoCloseable {
    private static final int EVENTS_PER_SECOND = 20;

    /** What goes wrong. */
    interface Fault {
        void strike() throws Exception;
    }

    private final Ledger ledger;

    Shop(Cluster cluster) {
        ledger = new Ledger(cluster, 7);
    }

    /** Events flow before, during and after the fault. Afterwards a worker must have answered for every machine. */
    void survive(Fault fault) throws Exception {
        sendRound();
        Future<?> stream = ledger.stream(EVENTS_PER_SECOND);
        try {
            await().atMost(PATIENCE).pollInSameThread().until(() -> ledger.readPlans() > 0);
            fault.strike();
        } finally {
            stream.cancel(false);
        }
        sendRound();
        awaitEveryJobPlanned(plan -> plan.isFinal() && !plan.quality().method().equals("rule"));
    }

    void sendRound() {
        ledger.sendRound();
    }

    void submit(String machine, String job, byte[] event) {
        ledger.submit(machine, job, event);
    }

    void awaitEveryJobPlanned(Predicate<Plan> settled) {
        ledger.awaitEveryJobPlanned(settled, PATIENCE);
    }

    void assertNothingWasRejected() {
        ledger.requireNoRejects();
    }

    @Override
    public void close() {
        ledger.close();
    }
}

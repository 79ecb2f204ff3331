package io.takt.umsnn;

import io.takt.core.Instance;
import io.takt.core.SolveOptions;
import io.takt.core.search.Advisor;
import io.takt.umsnn.Sequencer.Sequence;
import io.takt.umsnn.internal.NetworkStage;
import java.time.Duration;

/** Gives the search the network's order, and then learns online for as long as that keeps it ahead of the search. */
final class NetworkAdvisor implements Advisor {
    /** The network may take at most one part in this many of the time, and so may online learning. */
    static final int SHARE = 10;

    /** Online learning ends after this many steps in a row without a new best order for the whole solve. */
    private static final int PATIENCE = 3;

    private final LoadedNetwork network;
    private final SolveOptions options;

    NetworkAdvisor(LoadedNetwork network, SolveOptions options) {
        this.options = options;
        this.network = network;
    }

    @Override
    public void advise(Instance instance, Desk desk) {
        Duration allowance = desk.remaining().dividedBy(SHARE);
        if (instance.size() < 2 || network.passes.of(instance.size(), options).compareTo(allowance) > 0) {
            return;
        }
        network.read(new Jobs(instance), () -> desk.remaining().isZero()).ifPresent(pass -> {
            try (pass) {
                Sequence first = pass.forecast().advice();
                boolean ahead = first.cost() < desk.bestCost();
                desk.offer(NetworkStage.NAME, first.order());
                if (ahead) {
                    learn(pass.learn(), allowance.dividedBy(network.steps.of(instance.size(), options)), desk);
                }
            }
        });
    }

    private static void learn(OnlineLearning learning, long maxSteps, Desk desk) {
        int fruitless = 0;
        for (long step = 0;
                step < maxSteps && fruitless < PATIENCE && !desk.remaining().isZero();
                step++) {
            Sequence learned = learning.step();
            fruitless++;
            if (learned.cost() < desk.bestCost()) {
                desk.offer("online", learned.order());
                fruitless = 0;
            }
        }
    }
}

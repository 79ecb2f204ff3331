package io.takt.benchmarks.cpsat;

import io.takt.cli.bench.internal.CpSatRun;
import io.takt.cli.bench.internal.ShopRival;
import io.takt.core.SolveOptions;
import io.takt.core.shop.ShopSchedule;
import io.takt.labeler.ip.OrTools;

/** OR-Tools' CP-SAT on {@link ShopModel}. */
public final class CpSatShopRival implements ShopRival {
    @Override
    public String name() {
        return "cp-sat";
    }

    @Override
    public ShopSchedule improve(ShopSchedule start, SolveOptions options) {
        OrTools.load();
        ShopModel model = new ShopModel(start);
        return CpSatRun.solve(model.model(), options).map(model::schedule).orElse(start);
    }
}

package io.takt.cli.solve;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.StandardCost;
import io.takt.core.internal.ShopRecipe;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import java.io.PrintWriter;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/** The options with which {@code takt generate} writes a shop. */
final class ShopOptions {
    @Option(names = "--machines", paramLabel = "N", required = true, description = "Machines in the shop.")
    private int machines;

    @Option(
            names = "--steps",
            paramLabel = "N",
            defaultValue = "1",
            description = "The most steps of an order (default: 1).")
    private int steps;

    @Option(names = "--families", paramLabel = "N", description = "Families, with changeovers (default: none).")
    private int families;

    void write(int jobs, long seed, PrintWriter out) {
        Shop shop = new ShopRecipe(jobs, machines, steps, families).generate(seed);
        JsonMapper json = new JsonMapper();
        ObjectNode file = json.createObjectNode();
        ObjectNode setups = file.putObject("setups");
        shop.changeoversOf(shop.machines().get(0))
                .times()
                .forEach((from, row) -> setups.putPOJO(from, new TreeMap<>(row)));
        ArrayNode rows = file.putArray("jobs");
        for (ShopJob job : shop.jobs()) {
            ObjectNode row = rows.addObject().put("id", job.id()).putPOJO("on", job.durations());
            if (job.family() != null) {
                row.put("family", job.family());
            }
            if (!job.after().isEmpty()) {
                row.putPOJO("after", job.after());
            }
            if (job.cost() instanceof StandardCost cost && cost.hasDue()) {
                row.put("due", cost.due()).put("tardiness_weight", cost.tardinessWeight());
            }
        }
        out.println(file);
        out.flush();
    }
}

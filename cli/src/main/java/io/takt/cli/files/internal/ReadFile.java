package io.takt.cli.files.internal;

import io.takt.cli.files.Problem;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What one file holds to plan, and the file itself for the way back.
 *
 * @param alone gives a lone machine's jobs by its name, as a shop that has no calendar
 * @param history gives that of a job that has a row, by its id and one of its machines
 */
public record ReadFile(
        String source,
        List<Plannable> parts,
        Function<String, ShopProblem> alone,
        BiFunction<String, String, JobHistory> history,
        Supplier<OwnTable> table) {
    public static List<Plannable> partsOf(List<ReadFile> files) {
        return files.stream().flatMap(file -> file.parts().stream()).toList();
    }

    public ReadFile with(List<Plannable> others) {
        return new ReadFile(source, others, alone, history, table);
    }

    /** One of the parts as a shop. A lone machine's jobs then have their orders and families. */
    public ShopProblem asShop(Plannable part) {
        if (!(part instanceof Problem lone)) {
            return (ShopProblem) part;
        }
        ShopProblem shop = alone.apply(lone.machine());
        return lone.calendar().isEmpty() ? shop : shop.with((machine, centre) -> lone.calendar());
    }
}

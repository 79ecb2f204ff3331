package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.Numbers;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import java.nio.charset.Charset;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads a file held in memory, in Berlin at a fixed time, and sums its jobs up in a line that a test can compare. */
final class Reading {
    static final Instant NOW = Instant.parse("2031-03-03T06:30:20Z");

    final List<String> warnings = new ArrayList<>();
    String sheet;
    Charset encoding;
    Hints.DecimalMark decimal;
    Hints.DateOrder dateOrder;
    Unit unit;
    Duration day;
    String start;
    boolean live;

    private final byte[] content;
    private final List<Sheet> tables = new ArrayList<>();
    private Mapping mapping = Mapping.NONE;

    Reading(byte[] content) {
        this.content = content;
    }

    /** A backslash and n, r or t stand for those characters, so that a whole file fits one row of a test's table. */
    static Reading of(String text) {
        return new Reading(text.replace("\\n", "\n")
                .replace("\\r", "\r")
                .replace("\\t", "\t")
                .getBytes(UTF_8));
    }

    Reading mapping(String... options) {
        mapping = Mapping.parse(List.of(options));
        return this;
    }

    /** Adds a table as if from a file of its own. */
    Reading with(Sheet.Role role, String text) {
        Formats.sheets(of(text).content, role, Hints.none(Clock.systemUTC()), warnings::add)
                .forEach(table -> tables.add(table.named(role + ".csv")));
        return this;
    }

    List<Problem> problems() {
        return JobFile.loneMachines(parts());
    }

    /** Each job as in {@link #jobs}, with "@Saw:4,Mill:5" for its machines and "<A,B" for its predecessors. */
    String steps() {
        return parts().stream()
                .flatMap(part -> part instanceof ShopProblem shop
                        ? shop.shop().jobs().stream()
                        : ((Problem) part)
                                .listed().jobs().stream()
                                        .map(job -> ShopJob.of(job.id(), job.duration(), part.machine())
                                                .withRelease(job.release())
                                                .withCost(job.cost())))
                .map(job -> describe(new Job(job.id(), 1, job.release(), job.cost()))
                                .replaceFirst(
                                        " p1",
                                        job.durations().entrySet().stream()
                                                .map(on -> on.getKey() + ":" + Numbers.exact(on.getValue()))
                                                .collect(Collectors.joining(",", " @", "")))
                                .replace("@default:", "p")
                        + (job.after().isEmpty() ? "" : " <" + String.join(",", job.after())))
                .collect(Collectors.joining("; "));
    }

    Shop shop() {
        return ((ShopProblem) parts().get(0)).shop();
    }

    List<Plannable> parts() {
        Hints hints = new Hints(
                mapping,
                SheetRoles.parse(sheet == null ? List.of() : List.of(sheet)),
                tables,
                Optional.ofNullable(encoding),
                Optional.ofNullable(decimal),
                Optional.ofNullable(dateOrder),
                Optional.ofNullable(unit),
                Optional.ofNullable(day),
                Optional.ofNullable(start),
                Clock.fixed(NOW, ZoneId.of("Europe/Berlin")),
                false,
                live ? Hints.Purpose.LIVE : Hints.Purpose.PLAN);
        return JobFile.readWithShops("jobs", content, hints, warnings::add);
    }

    Problem problem() {
        List<Problem> problems = problems();
        assertThat(problems).hasSize(1);
        return problems.get(0);
    }

    /** Each job as "id p4 r1 d9 w2 c3 ^2 f50": duration, release, due, both weights, exponent and fee, where set. */
    String jobs() {
        return problem().listed().jobs().stream().map(Reading::describe).collect(Collectors.joining(", "));
    }

    String refusal() {
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, this::parts);
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal.getMessage();
    }

    private static String describe(Job job) {
        StandardCost cost = (StandardCost) job.cost();
        return job.id()
                + part("p", job.duration(), 0)
                + part("r", job.release(), 0)
                + part("d", cost.due(), StandardCost.NO_DUE)
                + part("w", cost.tardinessWeight(), 0)
                + part("c", cost.completionWeight(), 0)
                + part("^", cost.exponent(), 1)
                + part("f", cost.lateFee(), 0);
    }

    private static String part(String symbol, double value, double unset) {
        return value == unset ? "" : " " + symbol + Numbers.exact(value);
    }
}

package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.takt.cli.output.Numbers;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.nio.charset.Charset;
import java.time.Clock;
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
    String start;
    boolean live;

    private final byte[] content;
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

    List<Problem> problems() {
        Hints hints = new Hints(
                mapping,
                Optional.ofNullable(sheet),
                Optional.ofNullable(encoding),
                Optional.ofNullable(decimal),
                Optional.ofNullable(dateOrder),
                Optional.ofNullable(unit),
                Optional.ofNullable(start),
                Clock.fixed(NOW, ZoneId.of("Europe/Berlin")),
                false,
                live);
        return JobFile.read("jobs", content, hints, warnings::add);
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
        InvalidInputException refusal = catchThrowableOfType(InvalidInputException.class, this::problems);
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

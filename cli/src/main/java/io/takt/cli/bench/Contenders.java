package io.takt.cli.bench;

import io.takt.cli.solve.Method;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takt's methods and its rivals by name, for one kind of {@link Subject}. */
interface Contenders extends AutoCloseable {
    /** Negative, so that it is not the seed of an instance that anyone measures on. */
    long WARM_UP_SEED = -1;

    List<Method> methods();

    List<String> rivalNames();

    /** Each solver runs on these first, so that no measured run pays for compiling it. */
    List<Subject> warmUps();

    Scorecard.Result solve(String name, Subject subject, SolveOptions options);

    /** Refuses a solver that would plan something else than an instance asks. */
    default void checkFits(String name, Subject subject) {}

    @Override
    default void close() {}

    default void check(String name) {
        List<String> names = Stream.concat(methods().stream().map(Method::toString), rivalNames().stream())
                .toList();
        if (!names.contains(name)) {
            throw new InvalidInputException("there is no solver '" + name + "' for these files in this build; choose"
                    + " from " + String.join(", ", names)
                    + ". OptaPlanner and the rivals for shops are only in a source checkout");
        }
    }

    static Optional<Method> method(String name) {
        return Arrays.stream(Method.values())
                .filter(method -> method.toString().equals(name))
                .findAny();
    }
}

package io.takt.cli.output;

import io.takt.cli.files.Problem;
import io.takt.core.Solution;
import java.util.Optional;

/** A solution of {@code problem.instance()}, and what made it. */
public record Answer(Problem problem, Solution solution, String method, Optional<String> modelVersion) {}

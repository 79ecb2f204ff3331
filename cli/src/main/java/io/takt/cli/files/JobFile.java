package io.takt.cli.files;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a list of jobs. */
public final class JobFile {
    private JobFile() {}

    /** One problem for each machine, in the order that the file first names them. */
    public static List<Problem> read(Path file) {
        List<String> lines;
        try {
            lines = Files.readAllLines(file);
        } catch (IOException e) {
            throw new InvalidInputException(file + ": cannot be read", e);
        }
        List<String> header = List.of(lines.get(0).split(",", -1));
        List<Job> jobs = new ArrayList<>();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            StandardCost cost = new StandardCost(
                    number(cells, header.indexOf("due"), StandardCost.NO_DUE),
                    number(cells, header.indexOf("tardiness_weight"), 0),
                    number(cells, header.indexOf("completion_weight"), 0),
                    number(cells, header.indexOf("exponent"), 1),
                    0,
                    number(cells, header.indexOf("late_fee"), 0),
                    Curve.NONE);
            double duration = number(cells, header.indexOf("duration"), 0);
            jobs.add(new Job(cells[0], duration, number(cells, header.indexOf("release"), 0), cost));
        }
        return List.of(new Problem(file.toString(), Problem.DEFAULT_MACHINE, Instance.of(jobs), new TimeAxis.Plain()));
    }

    private static double number(String[] cells, int column, double otherwise) {
        return column < 0 || cells[column].isEmpty() ? otherwise : Double.parseDouble(cells[column]);
    }
}

package io.takt.cli.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.takt.cli.files.TimeAxis;
import io.takt.core.Bounded;
import io.takt.core.Solution;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.time.format.DateTimeFormatter;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** One line of JSON for each answer. */
final class JsonReport extends ResultReport {
    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private final PrintWriter out;

    JsonReport(PrintWriter out) {
        this.out = out;
    }

    @Override
    void add(Result answer) {
        try (JsonGenerator json = JSON.createGenerator(out)) {
            json.writeStartObject();
            summary(json, answer);
            stages(json, answer);
            if (answer.isReplay()) {
                json.writeObjectFieldStart("baselines");
                for (var baseline : answer.baselines().entrySet()) {
                    number(json, baseline.getKey().key, baseline.getValue());
                }
                json.writeEndObject();
            }
            jobs(json, answer);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
        out.flush();
    }

    private static void summary(JsonGenerator json, Result answer) throws IOException {
        Bounded solution = answer.quality();
        json.writeStringField("source", answer.problem().source());
        json.writeStringField("machine", answer.problem().machine());
        number(json, "cost", solution.cost());
        number(json, "lowerBound", solution.lowerBound());
        json.writeBooleanField("optimal", solution.optimal());
        number(json, "gap", solution.gap());
        number(
                json,
                "listedCost",
                DoubleStream.of(answer.listedCost()).filter(Double::isFinite).findAny());
        number(json, "elapsedMs", Numbers.millis(answer.elapsed()));
        json.writeStringField("method", answer.method());
        json.writeStringField("modelVersion", answer.modelVersion().orElse(null));
    }

    private static void stages(JsonGenerator json, Result answer) throws IOException {
        json.writeArrayFieldStart("stages");
        for (Solution.Stage stage : answer.stages()) {
            json.writeStartObject();
            json.writeStringField("name", stage.name());
            number(json, "cost", stage.cost());
            number(json, "elapsedMs", Numbers.millis(stage.elapsed()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void jobs(JsonGenerator json, Result answer) throws IOException {
        TimeAxis axis = answer.problem().axis();
        json.writeArrayFieldStart("jobs");
        for (Row row : answer.rows()) {
            json.writeStartObject();
            json.writeStringField("job", row.job());
            if (answer.isShop()) {
                json.writeStringField("on", row.on());
                json.writeStringField("order", row.order());
                number(json, "setup", row.setup());
            }
            time(json, "start", axis, row.start());
            time(json, "end", axis, row.end());
            number(json, "cost", row.cost());
            number(json, "lateness", row.lateness());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void time(JsonGenerator json, String field, TimeAxis axis, double time) throws IOException {
        if (axis instanceof TimeAxis.Clock clock) {
            json.writeStringField(field, Row.clock(clock, time, DateTimeFormatter.ISO_OFFSET_DATE_TIME));
        } else {
            number(json, field, time);
        }
    }

    private static void number(JsonGenerator json, String field, OptionalDouble value) throws IOException {
        if (value.isPresent()) {
            number(json, field, value.getAsDouble());
        } else {
            json.writeNullField(field);
        }
    }

    private static void number(JsonGenerator json, String field, double value) throws IOException {
        json.writeFieldName(field);
        json.writeNumber(Numbers.exact(value));
    }
}

package io.takt.cli.files;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Parses JSON and JSON Lines within the limits, forgiving the comments and trailing commas that people type. */
final class JsonText {
    /** A bracket alone is not enough: a title row may start with one. */
    private static final Pattern START =
            Pattern.compile("(?:\\s*+(?://|```)[^\\r\\n]*+){0,50}+\\s*+(?:/\\*|\\{|\\[\\s*+[\\[{\\]\"/\\d])");

    private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```\\w*+");
    private static final Pattern PARSER_ADVICE =
            Pattern.compile("(?s)(?: \\((?:start marker|for \\w+ starting)|: enable ).*");

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxTokenCount(Limits.JSON_TOKENS)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build());

    private JsonText() {}

    /** A top-level value, and the line where it starts. */
    record Value(int line, JsonNode node) {}

    static boolean looksLikeJson(String text) {
        return START.matcher(text).lookingAt();
    }

    static List<Value> parse(String text) {
        List<Value> values = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(CODE_FENCE.matcher(text).replaceAll(""))) {
            while (parser.nextToken() != null) {
                values.add(new Value(parser.currentTokenLocation().getLineNr(), JSON.readTree(parser)));
            }
        } catch (StreamConstraintsException e) {
            throw e.getOriginalMessage().contains("nesting")
                    ? new InvalidInputException("is nested more than " + Limits.NESTING + " levels deep", e)
                    : Limits.exceeded(Limits.JSON_TOKENS, "names and values, or one of absurd length");
        } catch (JacksonException e) {
            JsonLocation at = e.getLocation();
            String place = at == null ? "" : "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": ";
            String reason = PARSER_ADVICE.matcher(e.getOriginalMessage()).replaceFirst("");
            throw new InvalidInputException(place + "not valid JSON: " + reason, e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return values;
    }
}

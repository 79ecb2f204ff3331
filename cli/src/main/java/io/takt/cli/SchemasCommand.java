package io.takt.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.takt.cli.stack.ClusterOptions;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.internal.TopicSchemas;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code takt schemas}. */
@Command(
        name = "schemas",
        description = {
            "Prints Takt's Avro schemas, for registering by hand.",
            "Each line has a subject, a space and the whole schema. It connects to nothing."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  takt schemas --request", "  takt schemas takt.jobs-value > JobEvent.avsc"})
final class SchemasCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "SUBJECT", arity = "0..1", description = "Print this subject's schema and nothing else.")
    private @Nullable String only;

    @Option(names = "--request", description = "Print each schema as the body of a request that registers it.")
    private boolean request;

    @Mixin
    private ClusterOptions clusterOptions;

    @Override
    public void run() {
        Map<String, Schema> bySubject = new LinkedHashMap<>();
        try (Cluster cluster = clusterOptions.cluster()) {
            for (Topic topic : TopicSchemas.topics()) {
                bySubject.put(TopicSchemas.subject(cluster.topic(topic)), TopicSchemas.schema(topic));
            }
        }
        PrintWriter out = command.commandLine().getOut();
        if (only == null) {
            bySubject.forEach((subject, schema) -> out.println(subject + " " + oneLine(schema)));
            return;
        }
        Schema schema = bySubject.get(only);
        if (schema == null) {
            throw new InvalidInputException(
                    "Takt has no subject " + only + "; choose from " + String.join(", ", bySubject.keySet()));
        }
        out.println(request ? oneLine(schema) : SchemaFormatter.format("json/pretty", schema));
    }

    private String oneLine(Schema schema) {
        return request
                ? JsonNodeFactory.instance
                        .objectNode()
                        .put("schema", schema.toString())
                        .toString()
                : schema.toString();
    }
}

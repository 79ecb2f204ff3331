package io.takt.schemas;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaCompatibilityType;
import org.apache.avro.generic.IndexedRecord;

/** Keeps what was written for an earlier release working. A schema grows by fields and symbols at its end. */
final class ReleasedWriters {
    private ReleasedWriters() {}

    /** Whether the released schema can hold all that the record says. */
    static boolean canWrite(Schema released, IndexedRecord record) {
        for (Schema.Field field : record.getSchema().getFields()) {
            Object value = record.get(field.pos());
            Schema.Field old = released.getField(field.name());
            if (old == null
                    ? value != null
                    : value instanceof Enum<?> symbol
                            && old.schema().getType() == Schema.Type.ENUM
                            && !old.schema().hasEnumSymbol(symbol.name())) {
                return false;
            }
        }
        return true;
    }

    /** Renames each field of a writer's own whose name the reader has since taken for another type, so it is skipped. */
    static Schema withoutClashes(Schema writer, Schema reader) {
        if (writer.getType() != Schema.Type.RECORD) {
            return writer;
        }
        List<String> clashes = reader.getFields().stream()
                .dropWhile(field -> field.getProp("since") == null)
                .filter(field -> clash(field, writer))
                .map(Schema.Field::name)
                .toList();
        if (clashes.isEmpty()) {
            return writer;
        }
        List<Schema.Field> fields = new ArrayList<>();
        for (Schema.Field field : writer.getFields()) {
            String name = clashes.contains(field.name()) ? "__own_" + field.name() : field.name();
            fields.add(new Schema.Field(name, field.schema()));
        }
        return Schema.createRecord(writer.getName(), null, writer.getNamespace(), false, fields);
    }

    private static boolean clash(Schema.Field field, Schema writer) {
        Schema.Field own = writer.getField(field.name());
        return own != null
                && SchemaCompatibility.checkReaderWriterCompatibility(field.schema(), own.schema())
                                .getType()
                        != SchemaCompatibilityType.COMPATIBLE;
    }
}

package io.takt.schemas;

import java.io.IOException;
import java.time.Instant;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the same bytes as Avro's own writer. That one looks up a conversion for each time and a name for each optional
 * field, which is most of the work for a plan of a thousand steps.
 */
final class QuickWriter<T> extends SpecificDatumWriter<T> {
    QuickWriter(Schema schema, SpecificData model) {
        super(schema, model);
    }

    @Override
    protected void writeField(Object record, Schema.Field field, Encoder out, @Nullable Object state)
            throws IOException {
        Object value = ((IndexedRecord) record).get(field.pos());
        Schema schema = field.schema();
        if (isOptional(schema)) {
            out.writeIndex(value == null ? 0 : 1);
            if (value != null) {
                writeValue(schema.getTypes().get(1), value, out);
            }
        } else if (value == null) {
            // Avro's error names the field.
            super.writeField(record, field, out, state);
        } else {
            writeValue(schema, value, out);
        }
    }

    private void writeValue(Schema schema, Object value, Encoder out) throws IOException {
        if (value instanceof Instant time && schema.getLogicalType() instanceof LogicalTypes.TimestampMillis) {
            out.writeLong(time.toEpochMilli());
        } else {
            write(schema, value, out);
        }
    }

    private static boolean isOptional(Schema schema) {
        return schema.isUnion()
                && schema.getTypes().size() == 2
                && schema.getTypes().get(0).getType() == Schema.Type.NULL;
    }
}

package io.takt.schemas.registry;

import java.util.UUID;
import org.apache.avro.Schema;

/**
 * Gives schemas their ids. Every method throws {@link RegistryException} when the answer is no, and {@link
 * RegistryUnavailableException} when there is no answer.
 */
public interface SchemaRegistry {
    /** Adds the schema to the subject unless it is there already, and returns its id. */
    int register(String subject, Schema schema);

    /** The id of a schema that the subject already holds. */
    int idOf(String subject, Schema schema);

    Schema byId(int id);

    /** Where a registry has schema contexts, each numbers its own schemas, and the subject says which is meant. */
    default Schema byId(int id, String subject) {
        return byId(id);
    }

    Schema byGuid(UUID guid);
}

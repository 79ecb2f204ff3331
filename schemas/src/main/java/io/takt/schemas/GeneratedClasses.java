package io.takt.schemas;

import org.apache.avro.SystemLimitException;
import org.apache.avro.util.ClassSecurityValidator;

/** Prepares Avro for Takt's generated records. */
public final class GeneratedClasses {
    private static final String PACKAGE = "io.takt.schemas.avro";
    private static final int MAX_COLLECTION_ITEMS = 1 << 22;

    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith(PACKAGE + ".")));
        // By default five bytes of input can make Avro allocate two gigabytes.
        limit(SystemLimitException.MAX_BYTES_LENGTH_PROPERTY, Topic.MAX_RECORD_BYTES);
        limit(SystemLimitException.MAX_STRING_LENGTH_PROPERTY, Topic.MAX_RECORD_BYTES);
        limit(SystemLimitException.MAX_COLLECTION_LENGTH_PROPERTY, MAX_COLLECTION_ITEMS);
    }

    private GeneratedClasses() {}

    /** Lets Avro load them, and bounds what it allocates while decoding. Call it before Avro decodes anything. */
    public static void trust() {
        // The class initialiser does the work, once.
    }

    private static void limit(String property, int value) {
        System.getProperties().putIfAbsent(property, String.valueOf(value));
    }
}

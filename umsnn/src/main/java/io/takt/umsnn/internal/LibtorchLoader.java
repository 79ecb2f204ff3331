package io.takt.umsnn.internal;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads the files of an outside libtorch for DJL, which finds this class by name. DJL loads nearly all that the folder
 * holds, though some files need an NVIDIA driver or Python and the network needs neither on a CPU.
 */
public final class LibtorchLoader {
    private static final Logger LOG = LoggerFactory.getLogger(LibtorchLoader.class);

    private LibtorchLoader() {}

    public static void load(String file) {
        try {
            System.load(file);
        } catch (UnsatisfiedLinkError e) {
            // These two link to all that is needed, so their failure names whatever is missing.
            String name = String.valueOf(Path.of(file).getFileName());
            if (Stream.of("torch", "djl_torch").map(System::mapLibraryName).anyMatch(name::endsWith)) {
                throw e;
            }
            LOG.debug("Going on without {}: {}", name, e.getMessage());
        }
    }
}

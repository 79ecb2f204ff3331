package io.takt.cli.ops;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.Finished;
import io.takt.cli.Takt;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TemporaryFolderIT {
    /** OR-Tools' loader is as quiet about a folder that is missing as about one that allows no execution. */
    @Test
    void aFolderThatOrToolsCannotLoadFromIsNamed(@TempDir Path folder) throws Exception {
        Path missing = folder.resolve("missing");

        Finished run = Finished.java(
                List.of("-Djava.io.tmpdir=" + missing, Takt.class.getName(), "solve", "--method=lp-sampling"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("cannot load OR-Tools", "it is " + missing);
    }
}

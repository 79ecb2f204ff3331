package io.takt.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SummaryReportTest {
    @Test
    void theChartTakesANameThatNothingHas(@TempDir Path folder) throws IOException {
        assertThat(SummaryReport.unusedChart(folder)).isEqualTo(folder.resolve("takt-demo.html"));

        Files.writeString(folder.resolve("takt-demo.html"), "mine");
        Files.createSymbolicLink(folder.resolve("takt-demo-2.html"), folder.resolve("nowhere"));
        assertThat(SummaryReport.unusedChart(folder)).isEqualTo(folder.resolve("takt-demo-3.html"));
    }
}

package io.takt.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.InvalidInputException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;

class ComplaintTest {
    @Test
    void tellsBadInputFromOtherFailuresInOneLine() {
        assertThat(report(new CompletionException(new InvalidInputException("bad\n row \033!"))))
                .isEqualTo("2 takt: bad row \\u001b!");
        assertThat(report(new IllegalStateException("broker is gone"))).isEqualTo("1 takt: broker is gone");
        assertThat(report(new StackOverflowError()))
                .startsWith("1 takt: unexpected")
                .hasLineCount(1);
        assertThat(report(new IllegalStateException("solver failed", new OutOfMemoryError())))
                .startsWith("1 takt: out of memory")
                .contains("-Xmx");
    }

    @Test
    void suggestsTheCommandThatWasMeant() {
        Finished run = Finished.takt("solv");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("takt solve", "takt --help");
    }

    private static String report(Throwable failure) {
        StringWriter err = new StringWriter();
        return Complaint.report(failure, new PrintWriter(err)) + " "
                + err.toString().strip();
    }
}
